import type { ErrorRequestHandler, Response } from 'express';
import { type ServerResponse, STATUS_CODES } from 'node:http';
import { z } from 'zod';
import { type CoreErrorCode, type Fault, ThinrouteError } from '../../errors';
import type { AnyResource } from '../resources/resource';

export const PROBLEM_TYPE = 'application/problem+json';

export type ErrorStatuses = Record<string, number>;

const CORE_STATUSES: Record<CoreErrorCode, number> = {
  invalid_input: 400,
  unauthorized: 401,
  not_found: 404,
  method_not_allowed: 405,
  request_timeout: 408,
  body_too_large: 413,
  unsupported_encoding: 415,
  limit_exceeded: 422,
  rate_limited: 429,
  headers_too_large: 431,
  internal_error: 500,
  overloaded: 503,
  shutting_down: 503,
  deadline_exceeded: 503,
};

/** The status of each error code: the core's, and those of the resources. */
export function errorStatusesOf(resources: readonly AnyResource[]): ErrorStatuses {
  const own = resources.flatMap(({ errorStatuses = {} }) => Object.entries(errorStatuses));
  return { ...CORE_STATUSES, ...Object.fromEntries(own) };
}

/** Our own code for a status, or else its reason phrase, such as `conflict`. */
export function codeOfStatus(status: number): string {
  const own = Object.entries(CORE_STATUSES).find(([, each]) => each === status);
  if (own) return own[0];
  return titleOf(status).toLowerCase().replaceAll("'", '').replace(/\W+/g, '_');
}

function titleOf(status: number): string {
  return STATUS_CODES[status] ?? 'Client Error';
}

/** An error that is meant for the client, as plain data. */
export interface Refusal {
  status: number;
  code: string;
  message: string;
  errors: Fault[];
  headers?: Record<string, string | string[]>;
}

/** A refusal that was thrown in a worker. It looks as the original did to error middleware. */
export class RelayedRefusal extends Error {
  constructor(readonly refusal: Refusal) {
    super(refusal.message);
    Object.assign(this, refusal);
  }
}

/** The members that `http-errors` and the body parsers give an error. */
interface HttpError {
  status?: unknown;
  statusCode?: unknown;
  message?: unknown;
  expose?: boolean;
  headers?: Refusal['headers'];
}

/** Gives undefined for an unexpected error. */
export function refusalOf(error: unknown, statuses: ErrorStatuses = CORE_STATUSES): Refusal | undefined {
  if (error instanceof RelayedRefusal) return error.refusal;
  if (error instanceof ThinrouteError) {
    const { code, message, errors } = error;
    return Object.hasOwn(statuses, code) ? { status: statuses[code], code, message, errors } : undefined;
  }
  const httpError = Object(error) as HttpError;
  const status = [httpError.status, httpError.statusCode].find(isClientStatus);
  if (status === undefined) return undefined;
  const { headers } = httpError;
  return { status, code: codeOfStatus(status), message: detailOf(httpError, status), errors: [], headers };
}

function isClientStatus(status: unknown): status is number {
  return typeof status === 'number' && Number.isInteger(status) && status >= 400 && status < 500;
}

function detailOf(error: HttpError, status: number): string {
  // Express gives this one its status, when it cannot decode a parameter.
  if (error instanceof URIError) return 'the path has a bad percent-escape';
  const { message, expose } = error;
  return expose !== false && typeof message === 'string' && message !== '' ? message : titleOf(status);
}

export function problemSchema(codes: string[]) {
  const fault = z.object({
    message: z.string(),
    parameter: z.string().optional(),
    pointer: z.string().optional(),
    line: z.int().optional(),
  });
  return z.object({
    type: z.string(),
    title: z.string(),
    status: z.int(),
    detail: z.string(),
    code: z.enum(codes),
    errors: z.array(fault).optional(),
  });
}

/** An RFC 9457 document. */
export function problemOf({
  status,
  code,
  message,
  errors,
}: Refusal): z.infer<ReturnType<typeof problemSchema>> {
  const problem = { type: 'about:blank', title: titleOf(status), status, detail: message, code };
  return errors.length > 0 ? { ...problem, errors } : problem;
}

const UNEXPECTED: Refusal = {
  status: 500,
  code: 'internal_error',
  message: 'the request could not be completed',
  errors: [],
};

/** The one place where a thrown error becomes an answer. */
export function problemHandler(
  statuses: ErrorStatuses,
  onUnexpected: (error: unknown, res: Response) => void,
): ErrorRequestHandler {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- Express tells error middleware by its arity
  return (error: unknown, _req, res, _next) => {
    const refusal = refusalOf(error, statuses);
    if (!refusal) onUnexpected(error, res);
    if (res.headersSent) return cutOff(res);

    const problem = problemOf(refusal ?? UNEXPECTED);
    if (refusal?.headers) res.set(refusal.headers);
    if (problem.code === 'overloaded') res.set('Retry-After', '1');
    res.status(problem.status).type(PROBLEM_TYPE).json(problem);
  };
}

/** Ends an answer so that it cannot pass for a whole one. Under HTTP/1.0, only a reset shows that. */
export function cutOff(res: ServerResponse): void {
  try {
    if (res.req.httpVersion === '1.0' && !res.writableEnded) res.socket?.resetAndDestroy();
  } catch {
    // Only a plain TCP socket can be reset. A TLS socket or a pipe throws.
  }
  res.destroy();
}
