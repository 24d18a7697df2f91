import express, { type Application } from 'express';
import finalhandler from 'finalhandler';
import { Exchange } from './exchange';
import { createRequest, type RequestLine } from './messages';
import type { Result } from './result';
import { isApp, type Routable } from './route-table';

export interface DispatchOptions extends RequestLine {
  url: string;
  /** A string, bytes, or anything else to send as JSON. */
  body?: unknown;
  /** How long to wait in real time: 1,500 unless given. */
  timeoutMs?: number;
}

const hosts = new WeakMap<object, Application>();

/**
 * Runs a whole request through an app or a router: routing, middleware, body parsers and the final 404.
 * @example const { status } = await dispatch(app, { method: 'POST', url: '/users', body: { name: 'Ada' } });
 */
export async function dispatch(appOrRouter: Routable, options: DispatchOptions): Promise<Result> {
  const app = isApp(appOrRouter) ? appOrRouter : hostFor(appOrRouter);
  const { body } = options;
  const isJson = body !== undefined && typeof body !== 'string' && !ArrayBuffer.isView(body);
  const bytes =
    body === undefined ? undefined : Buffer.from(isJson ? JSON.stringify(body) : (body as string));
  const defaults = {
    'Content-Type': isJson ? 'application/json' : undefined,
    'Content-Length': bytes?.length,
  };
  const { method = bytes ? 'POST' : 'GET', url, headers } = options;
  const req = createRequest(app, { method, url, headers }, defaults, bytes);
  const name = `The route for ${req.method} ${req.url}`;
  const exchange = new Exchange(app, req);

  const handle = app as (...args: unknown[]) => void;
  handle(req, exchange.res, (error?: unknown) => {
    exchange.record(error);
    finalhandler(req, exchange.res, { env: app.get('env') as string })(error);
  });
  return exchange.result(() => name, options.timeoutMs);
}

function hostFor(router: Routable): Application {
  if (!hosts.has(router)) hosts.set(router, express().use(router as express.Router));
  return hosts.get(router)!;
}
