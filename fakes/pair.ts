import type { Application, Express, Request, Response } from 'express';
import { blankApp, lightCopyOf } from './blank-app';
import { Exchange } from './exchange';
import { Hidden } from './hidden';
import { type CommonOptions, putProps, warnOfUnknown } from './options';
import { followExpress } from './project';
import { headerIn, headerList, headOf, payloadOf, urlOf } from './request-writer';
import { headersOf, type Result } from './result';
import { isApp } from './route-table';
import { siteOf } from './server';

export interface RequestOptions extends CommonOptions {
  params?: Record<string, string | string[]>;
  /** Already parsed: it becomes `req.body` as it is. */
  body?: unknown;
  /** Becomes `res.locals`. */
  locals?: Record<string, unknown>;
}

let template: Express;
followExpress(() => (template = blankApp()));

const exchanges = new Hidden<Exchange>();
const unanswered = new WeakSet<object>();

/**
 * Express's own request, with no port behind it.
 * @example fakeRequest({ url: '/users?page=2' }).query // { page: '2' }
 */
export function fakeRequest(options: RequestOptions = {}): Request {
  warnOfUnknown(options, 'fakeRequest', ['params', 'locals']);
  const req = openPair(options).req!;
  unanswered.add(req);
  return req;
}

/**
 * Express's own response, writing to memory. Read it with `resultOf`.
 * @example const res = fakeResponse(); res.sendStatus(204);
 */
export function fakeResponse(req: Request = fakeRequest()): Response {
  if (unanswered.delete(req)) return exchanges.get(req)!.res!;
  if (!exchanges.get(req)) return openPair({ method: req.method, props: { ...req } }).res!;
  const exchange = openPair({ method: req.method, props: { app: req.app } });
  Object.assign(req, { res: exchange.res, next: exchange.handBack });
  return Object.assign(exchange.res!, { req });
}

/**
 * Waits for a fake response to end, and gives what a client would have received.
 * @example (await resultOf(res)).status // 204
 */
export async function resultOf(res: Response, options: { timeoutMs?: number } = {}): Promise<Result> {
  const exchange = exchanges.get(res);
  if (!exchange) throw new TypeError('resultOf needs a response made by fakeResponse()');
  return exchange.result(() => `The action for ${res.req.method} ${res.req.url}`, options.timeoutMs);
}

/** A request and a response as they are once Express has routed them. */
export function openPair({ props, ...options }: RequestOptions, ownApp?: Application): Exchange {
  const { params, query, body, locals } = options;
  // A stub given as `props.app` is for the action. Express's own code needs a real one.
  const realApp =
    typeof props?.app === 'function' && isApp(props.app as Application) ? (props.app as Application) : ownApp;
  const app =
    realApp ??
    (Object.prototype.isPrototypeOf.call(template, props?.app as object)
      ? (props!.app as Express)
      : lightCopyOf(template));
  const method = (options.method ?? (body === undefined ? 'GET' : 'POST')).toUpperCase();
  const { type, bytes } = bytesOf(body, headerIn(headerList(options.headers), 'content-type'));
  const rawHeaders = headerList(options.headers, {
    'content-type': type,
    'content-length': bytes?.length,
    Host: '127.0.0.1',
  });

  // The server parses only what decides the framing, so that any method, URL and header can be tried.
  const exchange = new Exchange(siteOf(realApp ?? template), method, options, () => {});
  const framing = headerList({
    Host: 'a',
    'Content-Length': bytes?.length,
    Connection: headerIn(rawHeaders, 'connection'),
  });
  exchange.client.peer.receive(
    Buffer.concat([headOf(method === 'HEAD' ? method : 'GET', '/', framing), bytes ?? Buffer.alloc(0)]),
  );

  const [req, res] = [exchange.req!, exchange.res!];
  const url = urlOf(options.url);
  Object.assign(req, {
    method,
    url,
    originalUrl: url,
    baseUrl: '',
    rawHeaders,
    headers: headersOf(rawHeaders),
  });
  Object.assign(req, { app, res, params: { ...params }, next: exchange.handBack });
  // Body parsers skip a request that is no longer readable (Express 5) or has `_body` (Express 4).
  if (body !== undefined) Object.assign(req, { body, readable: false, _body: true });
  putQuery(req, app, query);
  putProps(req, props);
  Object.assign(res, { app, locals: Object.assign(Object.create(null) as object, locals) });
  if (app.enabled('x-powered-by')) res.setHeader('X-Powered-By', 'Express');
  for (const message of [req, res]) exchanges.set(message, exchange);
  return exchange;
}

/** What an action gets if it reads the stream. A body that has no such form leaves the stream empty. */
function bytesOf(body: unknown, givenType?: string): { type?: string; bytes?: Buffer } {
  if (body === undefined) return {};
  const type = typeof body === 'string' ? 'text/plain' : 'application/octet-stream';
  try {
    const payload = payloadOf(body, givenType);
    return { type, bytes: Buffer.alloc(0), ...('then' in payload ? {} : payload) };
  } catch {
    return { type: 'application/json', bytes: Buffer.alloc(0) };
  }
}

/** Express 4 parses the query once. Express 5 does so on each read, so a change to it is lost. */
function putQuery(req: Request, app: Application, query: RequestOptions['query']): void {
  if ('lazyrouter' in app) {
    const parse = app.get('query parser fn') as (text: string) => Request['query'];
    req.query = (query as Request['query'] | undefined) ?? parse(/\?([^#]*)/.exec(req.url)?.[1] ?? '');
  } else if (query)
    Object.defineProperty(req, 'query', { configurable: true, enumerable: true, get: () => copyOf(query) });
}

function copyOf(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(copyOf);
  if (Object.prototype.toString.call(value) !== '[object Object]') return value;
  return Object.fromEntries(Object.entries(value as object).map(([key, member]) => [key, copyOf(member)]));
}
