import type { Request } from 'express';
import { ServerResponse } from 'http';
import type { Action, Route } from '../express/route-table';
import { handlingMethodsOf } from '../express/versions';
import { hidden, sharedHidden } from '../hidden';
import type { AnyFunction } from '../inspect/function';
import { reportError, reportRoute, reportStatus, watchersOf } from './watcher';

/*
 * This lists everything that the kit patches in objects that it did not create. A request with no watcher passes
 * straight through the patches, and a watched request has nothing on it that an app could see.
 *
 * For watching, in this file:
 * - `writeHead` of Node's ServerResponse, for the status.
 * - The two methods with which a Layer of Express runs a function, for routes, handlers and errors.
 * - `render` of Express's response.
 * - `apply` of a NestJS controller's method, only under route-coverage.
 *
 * Elsewhere:
 * - watch.ts has a setter for `res.locals` and one for `req.route`, until the request reaches Express.
 * - explaining/ wraps `onSocket` of ClientRequest, `write` and `end` of OutgoingMessage, `emit` of a server that gets
 *   a request, three methods of supertest's Test, and how each runner runs its tests and hooks.
 * - Only under route-coverage, coverage/module-loads.ts wraps `Module.prototype.load`, `vm.compileFunction` and
 *   `vm.Script`, and coverage/registrations.ts the methods that add a function to a Route.
 * - transport/memory-port.ts gives a server in memory its `address`, `listening`, `close` and `getConnections`.
 * - transport/test-server.ts adds a `request` listener to a server, and superagent.ts sends a test's request to it.
 */

type Next = (error?: unknown) => void;
type Around<This> = (original: AnyFunction, self: This, args: unknown[]) => unknown;

const isPatch = sharedHidden<boolean>('patch');

/** Wraps a method where it is defined, once. A proxy keeps its name, its length and whatever a stub has on it. */
export function patch<This>(object: object, name: string, around: Around<This>): void {
  const original = Reflect.get(object, name) as AnyFunction | undefined;
  if (typeof original !== 'function' || isPatch.get(original)) return;
  let owner = object;
  while (!Object.hasOwn(owner, name)) owner = Object.getPrototypeOf(owner) as object;
  const wrapped = new Proxy(original, { apply: around });
  isPatch.set(wrapped, true);
  Reflect.set(owner, name, wrapped);
}

export function patchWriteHead(): void {
  patch<ServerResponse>(ServerResponse.prototype, 'writeHead', (writeHead, res, args) => {
    const result: unknown = Reflect.apply(writeHead, res, args);
    reportStatus(res.req, res.statusCode);
    for (const watcher of watchersOf(res.req)) watcher.onHead?.(res);
    return result;
  });
}

export function patchRender(res: ServerResponse): void {
  patch<ServerResponse>(Object.getPrototypeOf(res) as object, 'render', (render, self, args) => {
    const [view, options] = args as [string, unknown];
    const rendered = { view, options: { ...(typeof options === 'object' && options) } };
    for (const watcher of watchersOf(self?.req)) watcher.onRender?.(rendered);
    return Reflect.apply(render, self, args);
  });
}

interface RunningLayer {
  handle: Action;
  route?: Route;
}

/** Express has no event for running a function or passing an error on. */
export function patchLayerClass(layer: object): void {
  const [forRequest, forError] = handlingMethodsOf(layer);
  patch<RunningLayer>(layer, forRequest, (handleRequest, self, [req, res, next]) => {
    if (self.route) reportRoute(req, self.route);
    for (const watcher of watchersOf(req)) watcher.onHandler?.(self.handle);
    return Reflect.apply(handleRequest, self, [req, res, watchedNext(req as Request, next as Next)]);
  });
  patch<RunningLayer>(layer, forError, (handleError, self, [error, req, res, next]) => {
    reportError(req, error);
    return Reflect.apply(handleError, self, [error, req, res, watchedNext(req as Request, next as Next)]);
  });
}

const watchedNexts = hidden<Next>();

/**
 * Wraps `next`. A router passes the same `next` to all its middleware and also stores it in `req.next`, so the
 * wrapper is cached and stored there too.
 */
function watchedNext(req: Request, original: Next): Next {
  if (!watchersOf(req).some((watcher) => 'onError' in watcher || 'onNext' in watcher)) return original;
  if (!watchedNexts.get(original)) {
    watchedNexts.set(original, function next(error) {
      reportError(req, error);
      for (const watcher of watchersOf(req)) watcher.onNext?.();
      return original(error);
    });
  }
  const watched = watchedNexts.get(original)!;
  if (req.next === original) req.next = watched;
  return watched;
}

/** NestJS calls a controller's method through its `apply`, after the guards and the pipes. */
export function patchControllerMethod(method: AnyFunction, onCall: () => void): void {
  Object.defineProperty(method, 'apply', {
    configurable: true,
    writable: true,
    value(self: unknown, args: unknown[] = []): unknown {
      onCall();
      return Reflect.apply(method, self, args);
    },
  });
}
