import type { Application, Request } from 'express';
import type { IncomingMessage, ServerResponse } from 'http';
import { Hidden } from '../hidden';
import { type Action, isApp, layersOf, type MountedRoute, type Route } from './route-table';
import { handlingMethodsOf } from './versions';

/** Hears what Express does with one request. It changes nothing. */
export interface Watcher {
  /** The request has entered its first app. */
  onApp?(app: Application): void;
  /** The kit made the request for an action, perhaps a looked-up one, and no router will see it. */
  onUnrouted?(mountedRoute?: MountedRoute): void;
  onRoute?(route: Route): void;
  /** Middleware or an action is about to run. */
  onHandler?(handler: Action): void;
  /** Something was thrown, rejected or passed to `next`. One error may come several times. */
  onError?(error: unknown): void;
  /** May come more than once. */
  onStatus?(status: number): void;
}

type Next = (error?: unknown) => void;
type Method = (this: { handle: Action }, ...args: unknown[]) => unknown;

const watches = new Hidden<{ watchers: Watcher[]; route?: Route; seesLayers?: boolean }>('watch');
const isPatched = new Hidden<boolean>('patched');

export function watchersOf(req: object): Watcher[] {
  return watches.get(req)?.watchers ?? [];
}

/** Call it before Express gets the request. */
export function watchRequest(req: IncomingMessage, res: ServerResponse, watcher: Watcher): void {
  if (!watches.get(req)) {
    watches.set(Object.defineProperty(req, 'route', ROUTE), { watchers: [] });
    const onSent = () => res.headersSent && reportStatus(req, res.statusCode);
    res.on('prefinish', onSent).on('close', onSent);
  }
  const watch = watches.get(req)!;
  watch.watchers.push(watcher);
  if (watcher.onApp && !Object.hasOwn(res, 'writeHead')) Object.defineProperty(res, 'writeHead', WRITE_HEAD);
  if (watch.seesLayers || !(watcher.onApp || watcher.onHandler || watcher.onError)) return;
  watch.seesLayers = true;
  Object.defineProperty(res, 'locals', LOCALS);
}

export function reportStatus(req: object, status: number): void {
  for (const watcher of watchersOf(req)) watcher.onStatus?.(status);
}

/** Reports the status before any byte leaves, because a test may kill its server as soon as it has the answer. */
const WRITE_HEAD: PropertyDescriptor = {
  configurable: true,
  writable: true,
  value(this: ServerResponse, ...args: Parameters<ServerResponse['writeHead']>) {
    const result = (Object.getPrototypeOf(this) as ServerResponse).writeHead.apply(this, args);
    reportStatus(this.req, this.statusCode);
    return result;
  },
};

/** Express sets `req.route` for each route that a request reaches. */
const ROUTE: PropertyDescriptor = {
  configurable: true,
  enumerable: true,
  get(this: IncomingMessage) {
    return watches.get(this)?.route;
  },
  set(this: IncomingMessage, route: Route | undefined) {
    const watch = watches.get(this) ?? { watchers: [] };
    watch.route = route;
    if (!Array.isArray(route?.stack)) return;
    if (watch.seesLayers) patchClassOf(route.stack[0]);
    for (const watcher of watch.watchers) watcher.onRoute?.(route);
  },
};

/** Express sets `res.locals` as a request enters an app, just after it has given the request its `app`. */
const LOCALS: PropertyDescriptor = {
  configurable: true,
  set(this: ServerResponse & { app?: Application }, value: unknown) {
    Object.defineProperty(this, 'locals', { value, configurable: true, enumerable: true, writable: true });
    const { app, req } = this;
    if (typeof app !== 'function' || !isApp(app)) return;
    patchClassOf(layersOf(app)[0]);
    for (const watcher of watchersOf(req)) watcher.onApp?.(app);
  },
};

/**
 * Express has no event for running a function or passing an error on. So the two methods that do it are
 * wrapped, once for each loaded Express. A request that nobody watches goes straight through.
 */
function patchClassOf(layer: object | undefined): void {
  if (!layer || isPatched.get(layer)) return;
  const prototype = Object.getPrototypeOf(layer) as Record<string, Method | undefined>;
  const [forRequest, forError] = handlingMethodsOf(layer);
  const [handleRequest, handleError] = [prototype[forRequest], prototype[forError]];
  if (!handleRequest || !handleError) return;
  isPatched.set(prototype, true);
  prototype[forRequest] = function (req, res, next) {
    const watchers = watchersOf(req as object);
    for (const watcher of watchers) watcher.onHandler?.(this.handle);
    return handleRequest.call(this, req, res, watchedNext(req as Request, next as Next));
  };
  prototype[forError] = function (error, req, res, next) {
    const watchers = watchersOf(req as object);
    reportError(watchers, error);
    return handleError.call(this, error, req, res, watchedNext(req as Request, next as Next));
  };
}

const watchedNexts = new WeakMap<Next, Next>();

/** Middleware gets one `next` from its router, and finds the same one in `req.next`. So it is with the wrapped one. */
function watchedNext(req: Request, original: Next): Next {
  const watchers = watchersOf(req);
  if (!watchers.some((watcher) => 'onError' in watcher)) return original;
  if (!watchedNexts.has(original)) {
    watchedNexts.set(original, function next(error) {
      reportError(watchers, error);
      return original(error);
    });
  }
  const watched = watchedNexts.get(original)!;
  if (req.next === original) req.next = watched;
  return watched;
}

function reportError(watchers: Watcher[], error: unknown): void {
  if (isError(error)) for (const watcher of watchers) watcher.onError?.(error);
}

/** Whether Express takes this argument of `next` for an error. */
export function isError(passed: unknown): boolean {
  return Boolean(passed) && passed !== 'route' && passed !== 'router';
}
