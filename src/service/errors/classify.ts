import { ThinrouteError } from '../../errors';
import { createProblem, type Problem } from './problem';
import { codeOfStatus, type ErrorStatuses, titleOf } from './statuses';

/** What the client and the log get of a thrown error. */
export interface Classified {
  problem: Problem;
  headers?: Record<string, string | string[]>;
  /** False for an error that says all that there is to know in its response. */
  isLogged: boolean;
}

/** The members that `http-errors`, body parsers and HTTP clients give an error. */
interface HttpError {
  status?: unknown;
  statusCode?: unknown;
  message?: unknown;
  code?: unknown;
  expose?: unknown;
  headers?: Classified['headers'];
  response?: unknown;
}

export function classify(error: unknown, statuses: ErrorStatuses): Classified {
  if (error instanceof ThinrouteError && Object.hasOwn(statuses, error.code)) {
    const { code, message, errors } = error;
    return { problem: createProblem(statuses[code], code, message, errors), isLogged: false };
  }
  const httpError = Object(error) as HttpError;
  const status = [httpError.status, httpError.statusCode].find(isErrorStatus);
  if (status === undefined) return unexpected();
  if (typeof httpError.expose === 'boolean') return madeForClient(httpError, status);
  // Express gives this one its status, when it cannot decode a parameter.
  if (error instanceof URIError && status === 400)
    return {
      problem: createProblem(400, 'invalid_input', 'the path has a bad percent-escape'),
      isLogged: false,
    };
  // An HTTP client's error has the status of another server's response, which says nothing of this request.
  if (httpError.response || status >= 500) return unexpected();
  // This may be such an error too, so its message and its headers stay here.
  return { problem: bareProblem(status), isLogged: true };
}

/** Only an error that was made to be sent has `expose`. */
function madeForClient({ expose, message, code, headers }: HttpError, status: number): Classified {
  const problem = bareProblem(status);
  if (expose && isText(message)) problem.detail = message;
  if (expose && isText(code)) problem.code = code;
  return { problem, headers, isLogged: status >= 500 };
}

function unexpected(): Classified {
  return {
    problem: createProblem(500, 'internal_error', 'the request could not be completed'),
    isLogged: true,
  };
}

function bareProblem(status: number): Problem {
  return createProblem(status, codeOfStatus(status), titleOf(status));
}

function isErrorStatus(status: unknown): status is number {
  return typeof status === 'number' && Number.isInteger(status) && status >= 400 && status < 600;
}

function isText(value: unknown): value is string {
  return typeof value === 'string' && value !== '';
}
