import type { NextFunction, Request, Response } from 'express';
import { warnOfUnknown } from './options';
import { openPair, type RequestOptions } from './pair';
import { checkVersionOf, currentExpress } from './project';
import type { Result } from './result';
import type { Placement } from './route-table';

/* eslint-disable @typescript-eslint/no-explicit-any -- an action may narrow its request and response as it likes */
export type Action = (req: any, res: any, next?: any) => unknown;
type Handler = (
  req: Request<any, any, any, any, any>,
  res: Response<any, any>,
  next: NextFunction,
) => unknown;
type AnyHandler = (...args: any[]) => unknown;
/* eslint-enable @typescript-eslint/no-explicit-any */

export type CallOptions = RequestOptions;

type RouteClass = new (path: string) => { all(chain: AnyHandler[]): { dispatch: Handler } };

/** Where an action was last looked up. It runs with that route's method, app and Express. */
export const origins = new WeakMap<object, Placement & { method: string }>();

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
  warnOfUnknown(options, 'callAction', ['params', 'locals']);
  const origin = origins.get(chain[chain.length - 1]);
  if (origin && !origin.app) checkVersionOf(origin.owner);
  const method = options.method ?? (origin?.method === 'all' ? undefined : origin?.method);
  const exchange = openPair({ ...options, method }, origin?.app);
  const [req, res] = [exchange.req!, exchange.res!];
  const catchesRejections = !('lazyrouter' in (origin?.app ?? res.app));

  let running = chain[0];
  const followed = chain.map((handler) => {
    const run = (...args: unknown[]) => {
      running = handler;
      req.route = options.props?.route ?? origin?.route ?? (req.route as unknown);
      const returned = handler(...args);
      exchange.follow(returned, catchesRejections);
      return returned;
    };
    // Express tells error middleware by its arity.
    return Object.defineProperty(run, 'length', { value: handler.length });
  });
  // Express's own Route runs the chain, so next('route'), throws and rejections act as they really do.
  const Route = (origin?.route.constructor ?? Reflect.get(currentExpress(), 'Route')) as RouteClass;
  new Route(req.path).all(followed).dispatch(req, res, exchange.handBack);
  return exchange.result(
    () => `The action ${running.name || '(anonymous)'} for ${req.method} ${origin?.path ?? req.url}`,
  );
}
