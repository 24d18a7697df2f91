import type { ErrorRequestHandler, Response } from 'express';
import { type ServerResponse, STATUS_CODES } from 'node:http';
import { z } from 'zod';
import { type ErrorCode, InvalidInputError, ThinrouteError } from '../../src/errors';

export const PROBLEM_TYPE = 'application/problem+json';

export const STATUS_OF: Record<ErrorCode, number> = {
  invalid_input: 400,
  unauthorized: 401,
  not_found: 404,
  method_not_allowed: 405,
  request_timeout: 408,
  body_too_large: 413,
  unsupported_encoding: 415,
  limit_exceeded: 422,
  invalid_ini: 422,
  rate_limited: 429,
  headers_too_large: 431,
  internal_error: 500,
  overloaded: 503,
  shutting_down: 503,
  deadline_exceeded: 503,
};

export const problemSchema = z.object({
  type: z.string(),
  title: z.string(),
  status: z.int(),
  detail: z.string(),
  code: z.enum(Object.keys(STATUS_OF)),
  errors: z
    .array(
      z.object({
        message: z.string(),
        parameter: z.string().optional(),
        pointer: z.string().optional(),
        line: z.int().optional(),
      }),
    )
    .optional(),
});

/** An RFC 9457 document. */
export function problemOf({ code, message, errors }: ThinrouteError): z.infer<typeof problemSchema> {
  const status = STATUS_OF[code];
  const title = STATUS_CODES[status]!;
  return { type: 'about:blank', title, status, detail: message, code, ...(errors.length > 0 && { errors }) };
}

/** The one place where a thrown error becomes an answer. */
export function problemHandler(onUnexpected: (error: unknown, res: Response) => void): ErrorRequestHandler {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- Express tells error middleware by its arity
  return (error: unknown, _req, res, _next) => {
    const known = recognise(error);
    if (!known) onUnexpected(error, res);
    if (res.headersSent) return cutOff(res);

    const problem = problemOf(
      known ?? new ThinrouteError('internal_error', 'the request could not be completed'),
    );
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

function recognise(error: unknown): ThinrouteError | undefined {
  if (error instanceof URIError) return new InvalidInputError('the path has a bad percent-escape');
  if ((error as { status?: number }).status === 412)
    return new InvalidInputError('a precondition header does not hold');
  return error instanceof ThinrouteError ? error : undefined;
}
