import type { Request, RequestHandler } from 'express';
import { randomUUID } from 'node:crypto';
import type { Logger } from 'pino';
import { OPERATIONS } from '../../routes/operations';
import type { Metrics } from './metrics';

export const REQUEST_ID = 'X-Request-Id';

const CLIENT_CLOSED = 499;
const PATTERNS = new Map<unknown, string>(
  [...OPERATIONS.map(({ path }) => path), '/', '/docs/:file'].flatMap((path) => [
    [path, path],
    [path.replace(/^\/v1/, ''), path],
  ]),
);

/** Gives each request an id, and logs and times it by its route's pattern: a URL may hold a secret. */
export function observeRequests(logger: Logger, metrics: Metrics): RequestHandler {
  return (req, res, next) => {
    const started = performance.now();
    const offered = req.headers['x-request-id'];
    const requestId =
      typeof offered === 'string' && /^[\w.:-]{1,128}$/.test(offered) ? offered : randomUUID();
    res.setHeader(REQUEST_ID, requestId);
    res.on('close', () => {
      const ms = performance.now() - started;
      const status = res.writableEnded ? res.statusCode : CLIENT_CLOSED;
      const labels = { method: req.method, route: patternOf(req), status };
      metrics.observe(labels, ms / 1000);
      if (logger.isLevelEnabled('info'))
        logger.info({ requestId, ...labels, ms: Number(ms.toFixed(1)) }, 'request');
    });
    next();
  };
}

/** Logs an error's kind and place. Its message stays out, because it may quote the request's body. */
export function logUnexpected(logger: Logger, error: unknown, requestId?: string): void {
  const { name, code, message = '', stack = '' } = Object(error) as Partial<NodeJS.ErrnoException>;
  const frames = stack.replace(message, '').match(/(?<=^ {4}at ).*/gm);
  logger.error({ requestId, error: { name, code, frames } }, 'unexpected error');
}

function patternOf(req: Request): string {
  return PATTERNS.get((req.route as { path: unknown } | undefined)?.path) ?? 'unmatched';
}
