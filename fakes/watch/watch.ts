import type { Application } from 'express';
import type { IncomingMessage, ServerResponse } from 'http';
import { childrenOf, isApp, layersOf, type Routable, type Route } from '../express/route-table';
import { patchLayerClass, patchRender, patchWriteHead } from './patches';
import { reportRoute, type Watcher, watchers, watchersOf } from './watcher';

/*
 * The one way to watch a request. The patches report what happens, but they can be made only once we know which
 * copy of Express has the request. So two setters wait for Express to show itself, and then take themselves off.
 */

/** Call it before Express gets the request. */
export function watchRequest(req: IncomingMessage, res: ServerResponse, watcher: Watcher): void {
  const known = watchers.get(req);
  if (known) {
    known.push(watcher);
    return;
  }
  watchers.set(req, [watcher]);
  patchWriteHead();
  Object.defineProperty(res, 'locals', LOCALS);
  Object.defineProperty(req, 'route', ROUTE);
}

function assign(object: object, name: string, value: unknown): void {
  Object.defineProperty(object, name, { value, configurable: true, enumerable: true, writable: true });
}

/** Express sets `res.locals` as a request enters an app, before any middleware of the app's own. */
const LOCALS: PropertyDescriptor = {
  configurable: true,
  set(this: ServerResponse & { app?: Application }, value: unknown) {
    assign(this, 'locals', value);
    const { app, req } = this;
    if (typeof app !== 'function' || !isApp(app)) return;
    patchRender(this);
    const hasLayers = patchLayersIn(app);
    if (hasLayers && isWaiting(req)) Reflect.deleteProperty(req, 'route');
    for (const watcher of watchersOf(req)) watcher.onApp?.(app);
  },
};

/** A router with no app around it shows itself only when it reaches a route. */
const ROUTE: PropertyDescriptor = {
  configurable: true,
  set(this: IncomingMessage, route: Route | undefined) {
    assign(this, 'route', route);
    if (!Array.isArray(route?.stack) || route.stack.length === 0) return;
    patchLayerClass(route.stack[0]);
    reportRoute(this, route);
  },
};

function isWaiting(req: IncomingMessage): boolean {
  return 'set' in (Object.getOwnPropertyDescriptor(req, 'route') ?? {});
}

/** How many layers each app or router had when it was last patched. */
const patchedSizes = new WeakMap<Routable, number>();

/** Returns whether it has any layer. What is mounted in it may come from another copy of Express. */
function patchLayersIn(owner: Routable): boolean {
  const layers = layersOf(owner);
  if (layers.length === 0) return false;
  if (patchedSizes.get(owner) === layers.length) return true;
  patchedSizes.set(owner, layers.length);
  patchLayerClass(layers[0]);
  childrenOf(owner).forEach(patchLayersIn);
  return true;
}
