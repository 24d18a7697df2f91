import type { NextFunction, Request, Response } from 'express';
import { checkVersionOf } from '../express/current';
import { matchUrl } from '../express/match-url';
import type { MountedRoute } from '../express/route-table';
import { runInRoute } from '../express/run-in-route';
import { catchesRejections } from '../express/versions';
import { reportRoute, watchersOf } from '../watch/watcher';
import { type RequestOptions, warnOfUnknown } from '../transport/options';
import type { AnyBody, Result } from '../transport/result';
import { openExchange } from './open-exchange';
import { lookUps } from './route-finder';

/* eslint-disable @typescript-eslint/no-explicit-any -- an action may narrow its request and response as it likes */
type Handler = (
  req: Request<any, any, any, any, any>,
  res: Response<any, any>,
  next: NextFunction,
) => unknown;
type AnyHandler = (...args: any[]) => unknown;
/* eslint-enable @typescript-eslint/no-explicit-any */

/** The options of `callAction`, which are the same as those of `fakeRequest`. */
export type CallOptions = RequestOptions;

/**
 * Runs an action (a route handler), or an array of middleware and an action, on a new request and response. An
 * action from `getRouteAction` runs with its route's method and app, and takes `params` from a matching `url`.
 * An error of the action does not reject the promise: it is in the result's `error`.
 * @throws Rejects if the action neither ends the response nor calls `next` within `timeoutMs`, or if it is from
 * a router with no app whose major version of Express is not the kit's (see `useExpress`). Rejects with a
 * TypeError if it is not given a function or a non-empty array of functions.
 * @example const { status, body } = await callAction(showUser, { params: { id: '7' } });
 */
export function callAction<Body = AnyBody>(
  actionOrChain: Handler | readonly Handler[],
  options?: CallOptions,
): Promise<Result<Body>>;
/** The same, for a chain with error middleware, or for functions with their own request and response types. */
export function callAction<Body = AnyBody>(
  actionOrChain: AnyHandler | readonly AnyHandler[],
  options?: CallOptions,
): Promise<Result<Body>>;
export async function callAction(
  actionOrChain: AnyHandler | readonly AnyHandler[],
  options: CallOptions = {},
) {
  const chain = [actionOrChain].flat(Infinity) as AnyHandler[];
  if (chain.length === 0 || chain.some((handler) => typeof handler !== 'function')) {
    throw new TypeError('callAction needs a function or an array of functions');
  }
  warnOfUnknown(options, 'callAction', ['params', 'locals']);
  const lookUp = lookUps.get(chain[chain.length - 1]);
  const { mountedRoute, match } = locate(lookUp?.mountedRoutes ?? [], options.url);
  if (mountedRoute && !mountedRoute.app) checkVersionOf(mountedRoute.owner);
  const method = options.method ?? (lookUp?.method === 'all' ? undefined : lookUp?.method);
  const routed = options.params === undefined && match;
  const exchange = openExchange({ ...options, method, ...routed }, mountedRoute);
  const req = exchange.req!;
  const res = exchange.res!;
  const isCaught = catchesRejections(mountedRoute?.app ?? res.app);

  let running = chain[0];
  const followed = chain.map((handler) => {
    const run = (...args: unknown[]) => {
      running = handler;
      req.route = options.props?.route ?? mountedRoute?.route ?? (req.route as unknown);
      if (mountedRoute && req.route === mountedRoute.route) reportRoute(req, mountedRoute.route);
      for (const watcher of watchersOf(req)) watcher.onHandler?.(handler);
      const returned = handler(...args);
      exchange.follow(returned, isCaught);
      return returned;
    };
    // Express recognises error middleware by its four parameters.
    return Object.defineProperty(run, 'length', { value: handler.length });
  });
  runInRoute(followed, mountedRoute?.route, req, res, exchange.finalNext);
  return exchange.result(
    () => `The action ${running.name || '(anonymous)'} for ${req.method} ${mountedRoute?.path ?? req.url}`,
  );
}

/**
 * Of the places where an action is mounted, picks the one that matches the URL. The URL may include the mount
 * paths or leave them out.
 */
function locate(mountedRoutes: MountedRoute[], url: string | undefined) {
  const latestFirst = mountedRoutes.toReversed();
  if (url === undefined) return { mountedRoute: latestFirst.at(0) };
  for (const firstStep of [0, -1]) {
    for (const mountedRoute of latestFirst) {
      const match = matchUrl(mountedRoute.steps.slice(firstStep), url);
      if (match) return { mountedRoute, match };
    }
  }
  return { mountedRoute: latestFirst.at(0) };
}
