import type { ErrorRequestHandler, Response } from 'express';
import type { Definition } from '../definition';
import type { Log } from '../monitoring/log';
import { REQUEST_ID } from '../monitoring/request-log';
import { type Endpoint, endpointFor } from '../operations/endpoints';
import { cutOff } from '../output/cut-off';
import { classifyError } from './classify';
import { type Problem, PROBLEM_TYPE } from './problem';
import { errorStatusesOf } from './statuses';

/** Returns the content type and the JSON of an error response. */
export type ErrorFormatter = (problem: Problem, error: unknown) => { type: string; body: unknown };

/**
 * Wraps the definition's `formatError`. If that is missing, throws or returns nothing, the problem document is sent.
 */
export function errorFormatter({ formatError }: Definition, { logger, traceOf }: Log): ErrorFormatter {
  return (problem, error) => {
    try {
      // A body that cannot be serialized must fail here, and not later while it is being sent.
      const json = JSON.stringify(formatError?.(problem, error)) as string | undefined;
      if (json !== undefined) return { type: 'application/json', body: JSON.parse(json) as unknown };
    } catch (thrown) {
      logger.error({ error: traceOf(thrown) }, 'formatError() failed');
    }
    return { type: PROBLEM_TYPE, body: problem };
  };
}

/** The one place where a thrown error becomes a response. */
export function errorHandler(definition: Definition, endpoints: Endpoint[], log: Log): ErrorRequestHandler {
  const statuses = errorStatusesOf(definition.resources);
  const format = errorFormatter(definition, log);
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- Express recognizes error middleware by its arity
  return (error: unknown, req, res, _next) => {
    const { problem, headers, isLogged } = classifyError(error, statuses);
    // `pipeline` reports a client's disconnect as an error.
    const hasDisconnected =
      res.destroyed && (error as NodeJS.ErrnoException).code === 'ERR_STREAM_PREMATURE_CLOSE';
    if (isLogged && !hasDisconnected) {
      const route = endpointFor(endpoints, req)?.path;
      const line = { requestId: res.get(REQUEST_ID), method: req.method, route, error: log.traceOf(error) };
      log.logger[problem.status >= 500 ? 'error' : 'warn'](line, 'unexpected error');
    }
    if (res.headersSent) return cutOff(res);

    dropHeadersOfSuccess(res, problem.status);
    if (problem.code === 'overloaded') res.set('Retry-After', '1');
    if (headers) res.set(headers);
    res.status(problem.status);
    const { type, body } = format(problem, error);
    res.type(type).json(body);
  };
}

/** The action may have set headers for the response that it meant to send. */
function dropHeadersOfSuccess(res: Response, status: number): void {
  for (const name of ['Content-Disposition', 'Content-Encoding', 'Content-Range', 'ETag', 'Last-Modified'])
    res.removeHeader(name);
  const allowsCaching = /max-?age=0*[1-9]/.test(String(res.get('Cache-Control')));
  if (status >= 500 && allowsCaching) res.set('Cache-Control', 'no-store');
}
