import type { Application, Express } from 'express';
import { blankApp, lightCopyOf } from '../express/blank-app';
import { currentExpress, followExpress } from '../express/current';
import { isApp, type MountedRoute } from '../express/route-table';
import { putParsedBody, putQuery } from '../express/versions';
import { hidden } from '../hidden';
import { Exchange } from '../transport/exchange';
import { methodOf, type RequestOptions } from '../transport/options';
import { putProps } from '../transport/props';
import { headerIn, headerList, headOf, payloadOf, urlOf } from '../transport/request-writer';
import { headersOf } from '../transport/result';
import { testServerOf } from '../transport/test-server';
import { watchersOf } from '../watch/watcher';

let template: Express;
followExpress(() => (template = blankApp()));

/** The exchange of each request and response that `openExchange` has created. */
export const exchanges = hidden<Exchange>();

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
