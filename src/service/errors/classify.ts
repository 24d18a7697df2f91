import { ThinrouteError } from '../../errors';
import { createProblem, type Problem } from './problem';
import { codeOfStatus, type ErrorStatuses, titleOf } from './statuses';

/** The error response for a thrown error, and whether to log the error. */
export interface Classified {
  problem: Problem;
  headers?: Record<string, string | string[]>;
  /** False if the response already says everything that is known about the error. */
  isLogged: boolean;
}

/** The properties that `http-errors`, body parsers and HTTP clients set on an error. */
interface HttpError {
  status?: unknown;
  statusCode?: unknown;
  message?: unknown;
  code?: unknown;
  expose?: unknown;
  headers?: Classified['headers'];
  response?: unknown;
}

export function classifyError(error: unknown, statuses: ErrorStatuses): Classified {
  if (error instanceof ThinrouteError && Object.hasOwn(statuses, error.code)) {
    const { code, message, errors } = error;
    return { problem: createProblem(statuses[code], code, message, errors), isLogged: false };
  }
  const httpError = Object(error) as HttpError;
  const status = [httpError.status, httpError.statusCode].find(isErrorStatus);
  if (status === undefined) return unexpected();
  if (typeof httpError.expose === 'boolean') return classifyHttpError(httpError, status);
  // Express sets this status on the URIError when it cannot decode a path parameter.
  if (error instanceof URIError && status === 400)
    return {
      problem: createProblem(400, 'invalid_input', 'the path has a bad percent-escape'),
      isLogged: false,
    };
  // An HTTP client's error has the status of another server's response, which does not apply to this request.
  if (httpError.response || status >= 500) return unexpected();
  // This may also be an HTTP client's error, so its message and headers are not sent.
  return { problem: bareProblem(status), isLogged: true };
}

/** Handles an error with an `expose` property, which shows that it was created to be sent to the client. */
function classifyHttpError({ expose, message, code, headers }: HttpError, status: number): Classified {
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
