import type { ErrorRequestHandler } from 'express';
import type { Definition } from '../definition';
import type { Log } from '../monitoring/log';
import { REQUEST_ID } from '../monitoring/request-log';
import { type Endpoint, endpointFor } from '../operations/endpoints';
import { cutOff } from '../output/cut-off';
import { classify } from './classify';
import { type Problem, PROBLEM_TYPE } from './problem';
import { errorStatusesOf } from './statuses';

/** Gives the content type and the JSON of an error response. */
export type ErrorFormatter = (problem: Problem, error: unknown) => { type: string; body: unknown };

/** The definition's `formatError`. Where that has no body to give, the problem document is sent. */
export function errorFormatter({ formatError }: Definition, { logger, traceOf }: Log): ErrorFormatter {
  return (problem, error) => {
    try {
      // A body that cannot be written as JSON must fail here, and not as it is sent.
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
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- Express tells error middleware by its arity
  return (error: unknown, req, res, _next) => {
    const { problem, headers, isLogged } = classify(error, statuses);
    if (isLogged) {
      const route = endpointFor(endpoints, req)?.path;
      const line = { requestId: res.get(REQUEST_ID), method: req.method, route, error: log.traceOf(error) };
      log.logger[problem.status >= 500 ? 'error' : 'warn'](line, 'unexpected error');
    }
    if (res.headersSent) return cutOff(res);

    if (problem.code === 'overloaded') res.set('Retry-After', '1');
    if (headers) res.set(headers);
    res.status(problem.status);
    const { type, body } = format(problem, error);
    res.type(type).json(body);
  };
}
