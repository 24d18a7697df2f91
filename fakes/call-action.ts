import express, { type Application, type NextFunction, type Request, type Response } from 'express';
import { exchangeOf, fakeRequest, fakeResponse, type RequestOptions } from './pair';
import type { Result } from './result';

/* eslint-disable @typescript-eslint/no-explicit-any -- an action may narrow its request and response as it likes */
export type Action = (req: any, res: any, next?: any) => unknown;
type Handler = (
  req: Request<any, any, any, any, any>,
  res: Response<any, any>,
  next: NextFunction,
) => unknown;
type AnyHandler = (...args: any[]) => unknown;
/* eslint-enable @typescript-eslint/no-explicit-any */

export interface CallOptions extends RequestOptions {
  /** How long to wait in real time: 1,500 unless given. */
  timeoutMs?: number;
}

interface RouteRunner {
  all(chain: AnyHandler[]): this;
  dispatch: Handler;
}

// Express exports it, but its types do not.
const { Route } = express as unknown as { Route: new (path: string) => RouteRunner };

/** Where an action was last looked up: its route names it in messages, and its app becomes `req.app`. */
export const origins = new WeakMap<object, { route: string; app: Application | undefined }>();

/**
 * Runs an action, or a chain with its middleware, on a fresh request and response.
 * @example const { status, body } = await callAction(showUser, { params: { id: '7' } });
 */
export function callAction(
  actionOrChain: Handler | readonly Handler[],
  options?: CallOptions,
): Promise<Result>;
export function callAction(
  actionOrChain: AnyHandler | readonly AnyHandler[],
  options?: CallOptions,
): Promise<Result>;
export async function callAction(
  actionOrChain: AnyHandler | readonly AnyHandler[],
  options: CallOptions = {},
) {
  const chain = [actionOrChain].flat(Infinity) as AnyHandler[];
  if (chain.length === 0 || chain.some((handler) => typeof handler !== 'function')) {
    throw new TypeError('callAction needs a function or an array of functions');
  }
  const app = origins.get(chain[chain.length - 1])?.app;
  const req = fakeRequest(app ? { ...options, props: { app, ...options.props } } : options);
  const res = fakeResponse(req);
  const exchange = exchangeOf(res);

  let running = chain[0];
  const followed = chain.map((handler) => {
    const run = (...args: unknown[]) => {
      running = handler;
      const returned = handler(...args);
      exchange.follow(returned);
      return returned;
    };
    // Express tells error middleware by its arity.
    return Object.defineProperty(run, 'length', { value: handler.length });
  });
  // Express's own Route runs the chain, so next('route'), throws and rejections act as they really do.
  new Route(req.path).all(followed).dispatch(req, res, exchange.handBack);
  return exchange.result(() => nameOf(running, req), options.timeoutMs);
}

function nameOf(action: AnyHandler, req: Request): string {
  return `The action ${action.name || '(anonymous)'} for ${origins.get(action)?.route ?? `${req.method} ${req.url}`}`;
}
