import type { Application, Express, Request, Response } from 'express';
import { blankApp, lightCopyOf } from '../express/blank-app';
import { Exchange } from '../transport/exchange';
import { hidden } from '../hidden';
import { type CommonOptions, methodOf, warnOfUnknown } from '../transport/options';
import { putProps } from '../transport/props';
import { currentExpress, followExpress } from '../express/current';
import { putParsedBody, putQuery } from '../express/versions';
import { watchersOf } from '../watch/watcher';
import { headerIn, headerList, headOf, payloadOf, urlOf } from '../transport/request-writer';
import { type AnyBody, headersOf, type Result } from '../transport/result';
import { isApp, type MountedRoute } from '../express/route-table';
import { testServerOf } from '../transport/test-server';

/** Describes a request as an action sees it, after routing and body parsing. */
export interface RequestOptions extends CommonOptions {
  /** Becomes `req.params`. Default: `{}`, or for a looked-up action the parameters in `url`. */
  params?: Record<string, string | string[]>;
  /** The parsed body, which becomes `req.body` unchanged. Default: no body. */
  body?: unknown;
  /** The initial values of `res.locals`. Default: `{}`. */
  locals?: Record<string, unknown>;
}

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- any narrowing of Express's request will do
type AnyRequest = Request<any, any, any, any, any>;

let template: Express;
followExpress(() => (template = blankApp()));

const exchanges = hidden<Exchange>();
const awaitingResponse = new WeakSet<object>();

/**
 * Creates a real Express request with no port behind it, by default `GET /`. The options `signal`, `until` and
 * `timeoutMs` apply to `resultOf`. An unknown option causes a process warning.
 * @throws Error if the project has no Express.
 * @example fakeRequest({ url: '/users?page=2' }).query // { page: '2' }
 */
export function fakeRequest<MyRequest extends AnyRequest = Request>(options: RequestOptions = {}): MyRequest {
  warnOfUnknown(options, 'fakeRequest', ['params', 'locals']);
  const req = openExchange(options).req!;
  awaitingResponse.add(req);
  return req as MyRequest;
}

/**
 * Creates a real Express response that writes to memory. Read it with `resultOf`.
 * @param req The request to respond to. Default: a new `fakeRequest()`.
 * @throws Error if the project has no Express.
 * @example const res = fakeResponse(); res.sendStatus(204);
 */
export function fakeResponse(req: AnyRequest = fakeRequest()): Response {
  if (awaitingResponse.has(req)) {
    awaitingResponse.delete(req);
    return exchanges.get(req)!.res!;
  }
  if (!exchanges.get(req)) return openExchange({ method: req.method, props: { ...req } }).res!;
  const exchange = openExchange({ method: req.method, props: { app: req.app } });
  Object.assign(req, { res: exchange.res, next: exchange.finalNext });
  return Object.assign(exchange.res!, { req });
}

/**
 * Waits for a fake response to end, and returns what a client would have received. `options.timeoutMs` defaults
 * to the one given to `fakeRequest`, or else to 1,500.
 * @throws Rejects if the response does not end and `req.next` is not called in that time. Rejects with a
 * TypeError if `res` is not from `fakeResponse`.
 * @example (await resultOf(res)).status // 204
 */
export async function resultOf<Body = AnyBody>(
  res: Response,
  options: { timeoutMs?: number } = {},
): Promise<Result<Body>> {
  const exchange = exchanges.get(res);
  if (!exchange) throw new TypeError('resultOf needs a response made by fakeResponse()');
  return exchange.result(() => `The action for ${res.req.method} ${res.req.url}`, options.timeoutMs);
}

/** Creates a request and a response in the state that they have after Express has routed them. */
export function openExchange(
  { props, ...options }: RequestOptions & { baseUrl?: string },
  mountedRoute?: MountedRoute,
): Exchange {
  const { params, query, body, locals, baseUrl = '' } = options;
  // Fails with a clear message in a project that has no Express.
  if (!mountedRoute?.app) currentExpress();
  const realApp = realAppAmong(props) ?? mountedRoute?.app;
  const app = realApp ?? lightAppAmong(props) ?? lightCopyOf(template);
  const method = methodOf(options);
  const { type, bytes } = bytesOf(body, headerIn(headerList(options.headers), 'content-type'));
  const rawHeaders = headerList(options.headers, {
    'content-type': type,
    'content-length': bytes?.length,
    Host: '127.0.0.1',
  });

  // The server parses only what decides the framing, so that any method, URL and header can be tried.
  const exchange = new Exchange(testServerOf(realApp ?? template), method, options, () => {});
  const framing = headerList({
    Host: 'a',
    'Content-Length': bytes?.length,
    Connection: headerIn(rawHeaders, 'connection'),
  });
  const head = headOf(method === 'HEAD' ? method : 'GET', '/', framing);
  exchange.client.peer.receive(bytes ? Buffer.concat([head, bytes]) : head);

  const req = exchange.req!;
  const res = exchange.res!;
  for (const watcher of watchersOf(req)) watcher.onDirectCall?.(mountedRoute);
  const url = urlOf(options.url);
  Object.assign(req, {
    method,
    url: baseUrl ? url.slice(urlOf(baseUrl).length).replace(/^\/?/, '/') : url,
    originalUrl: url,
    baseUrl,
    rawHeaders,
    headers: headersOf(rawHeaders),
  });
  Object.assign(req, { app, res, params: { ...params }, next: exchange.finalNext });
  if (body !== undefined) putParsedBody(req, body);
  putQuery(req, app, query);
  putProps(req, res, props);
  Object.assign(res, { app, locals: Object.assign(Object.create(null) as object, locals) });
  if (app.enabled('x-powered-by')) res.setHeader('X-Powered-By', 'Express');
  for (const message of [req, res]) exchanges.set(message, exchange);
  return exchange;
}

/**
 * `props.app`, if it is a real app. A stub is only for the action to see, because Express's own code needs a
 * real one.
 */
function realAppAmong(props: RequestOptions['props']): Application | undefined {
  const app = props?.app as Application;
  return typeof app === 'function' && isApp(app) ? app : undefined;
}

/** `props.app`, if it is an app that the kit created for an earlier request. */
function lightAppAmong(props: RequestOptions['props']): Express | undefined {
  const app = props?.app as Express;
  return Object.prototype.isPrototypeOf.call(template, app) ? app : undefined;
}

/** The bytes that an action gets if it reads the request as a stream. A body that cannot be serialised gives none. */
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
