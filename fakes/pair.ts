import express, { type Express, type Request, type Response } from 'express';
import { Exchange } from './exchange';
import { createRequest, type RequestLine } from './messages';
import type { Result } from './result';

export interface RequestOptions extends RequestLine {
  params?: Record<string, string | string[]>;
  query?: Record<string, unknown>;
  /** Already parsed: it becomes `req.body` as it is. */
  body?: unknown;
  /** Becomes `res.locals`. */
  locals?: Record<string, unknown>;
  /** Extras to put on the request, such as `user`. */
  props?: Record<string, unknown>;
}

const template = express();
const localsByRequest = new WeakMap<object, RequestOptions['locals']>();
const exchanges = new WeakMap<object, Exchange>();

/**
 * Express's own request, with no socket behind it.
 * @example fakeRequest({ url: '/users?page=2' }).query // { page: '2' }
 */
export function fakeRequest(options: RequestOptions = {}): Request {
  const { params = {}, query, body, locals, props } = options;
  const hasBody = body !== undefined;
  const method = options.method ?? (hasBody ? 'POST' : 'GET');
  const type =
    typeof body === 'string'
      ? 'text/plain'
      : body instanceof Uint8Array
        ? 'application/octet-stream'
        : 'application/json';
  const defaults: Record<string, string> = hasBody
    ? { 'content-type': type, 'transfer-encoding': 'chunked' }
    : {};
  const req = createRequest(template, { ...options, method }, defaults);
  // Body parsers skip a request that is no longer readable (Express 5) or has `_body` (Express 4).
  if (hasBody) Object.assign(req, { body, readable: false, _body: true });

  const extras = {
    app: newApp(),
    params: { ...params },
    baseUrl: '',
    originalUrl: req.url,
    ...(query && { query }),
    ...props,
  };
  // Defined and not assigned, because some of these are getters on Express's prototype.
  Object.defineProperties(req, Object.getOwnPropertyDescriptors(extras));
  localsByRequest.set(req, locals);
  return req as Request;
}

/**
 * Express's own response, writing to memory. Read it with `resultOf`.
 * @example const res = fakeResponse(); res.sendStatus(204);
 */
export function fakeResponse(req: Request = fakeRequest()): Response {
  const real = localsByRequest.has(req) ? req : fakeRequest({ props: { ...req } });
  const exchange = new Exchange(template, real);
  const res = exchange.res as Response;
  res.locals = Object.assign(Object.create(null) as object, localsByRequest.get(real));
  // A stub given as `props.app` is for the action. Express's own code needs a real one.
  res.app = typeof real.app?.enabled === 'function' ? real.app : newApp();
  if (res.app.enabled('x-powered-by')) res.setHeader('X-Powered-By', 'Express');
  Object.assign(real, { res, next: exchange.handBack });
  exchanges.set(res, exchange);
  return res;
}

/**
 * Waits for a fake response to end, and gives what a client would have received.
 * @example (await resultOf(res)).status // 204
 */
export async function resultOf(res: Response, options: { timeoutMs?: number } = {}): Promise<Result> {
  return exchangeOf(res).result(() => `The action for ${res.req.method} ${res.req.url}`, options.timeoutMs);
}

export function exchangeOf(res: Response): Exchange {
  const exchange = exchanges.get(res);
  if (!exchange) throw new TypeError('resultOf needs a response made by fakeResponse()');
  return exchange;
}

/** An app whose settings, locals and engines are its own, at a fraction of the cost of `express()`. */
function newApp(): Express {
  const settings = Object.create(template.settings as object) as object;
  return Object.assign(Object.create(template) as Express, {
    settings,
    locals: { settings },
    engines: {},
    cache: {},
  });
}
