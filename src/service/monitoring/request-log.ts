import type { RequestHandler } from 'express';
import { randomUUID } from 'node:crypto';
import type { Logger } from 'pino';
import { type Endpoint, endpointFor } from '../operations/endpoints';
import type { Metrics } from './metrics';

export const REQUEST_ID = 'X-Request-Id';

const CLIENT_CLOSED = 499;

/** Gives each request an id, and logs and times it. It records the route pattern, since a URL may hold a secret. */
export function observeRequests(logger: Logger, metrics: Metrics, endpoints: Endpoint[]): RequestHandler {
  return (req, res, next) => {
    const started = performance.now();
    // A host app that mounts this app may have given the request its id already.
    const requestId = res.getHeader(REQUEST_ID) ?? idFrom(req.headers['x-request-id']);
    res.setHeader(REQUEST_ID, requestId);
    res.on('close', () => {
      const ms = performance.now() - started;
      const status = res.writableEnded ? res.statusCode : CLIENT_CLOSED;
      const labels = { method: req.method, route: endpointFor(endpoints, req)?.path ?? 'unmatched', status };
      metrics.observe(labels, ms / 1000);
      if (logger.isLevelEnabled('info'))
        logger.info({ requestId, ...labels, ms: Number(ms.toFixed(1)) }, 'request');
    });
    next();
  };
}

function idFrom(offered: unknown): string {
  return typeof offered === 'string' && /^[\w.:-]{1,128}$/.test(offered) ? offered : randomUUID();
}
