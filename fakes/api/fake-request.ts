import type { Request, Response } from 'express';
import { type RequestOptions, warnOfUnknown } from '../transport/options';
import type { AnyBody, Result } from '../transport/result';
import { exchanges, openExchange } from './open-exchange';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- any narrowing of Express's request will do
type AnyRequest = Request<any, any, any, any, any>;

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
