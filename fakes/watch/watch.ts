import type { Application } from 'express';
import type { IncomingMessage, ServerResponse } from 'http';
import {
  childrenOf,
  isApp,
  layersOf,
  layersOfRoute,
  type Routable,
  type Route,
} from '../express/route-table';
import { patchLayerClass, patchRender, patchWriteHead } from './patches';
import { reportRoute, type Watcher, watchers, watchersOf } from './watcher';

/*
 * All watching of requests starts here. The patches report what happens, but they can be applied only once it
 * is known which copy of Express handles the request. So temporary setters on `res.locals` and `req.route` wait
 * for Express to assign those properties, apply the patches, and remove themselves.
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
    if (hasLayers && hasRouteSetter(req)) Reflect.deleteProperty(req, 'route');
    for (const watcher of watchersOf(req)) watcher.onApp?.(app);
  },
};

/** A router with no app around it does not set `res.locals`, so it is first detected when it sets `req.route`. */
const ROUTE: PropertyDescriptor = {
  configurable: true,
  set(this: IncomingMessage, route: Route | undefined) {
    assign(this, 'route', route);
    const [firstLayer] = layersOfRoute(route);
    if (!route || !firstLayer) return;
    patchLayerClass(firstLayer);
    reportRoute(this, route);
  },
};

function hasRouteSetter(req: IncomingMessage): boolean {
  return 'set' in (Object.getOwnPropertyDescriptor(req, 'route') ?? {});
}

/** How many layers each app or router had when it was last patched. */
const patchedSizes = new WeakMap<Routable, number>();

/**
 * Patches the Layer class of an app or router and of everything mounted in it, which may come from another copy
 * of Express. Returns whether `owner` has any layer.
 */
function patchLayersIn(owner: Routable): boolean {
  const layers = layersOf(owner);
  if (layers.length === 0) return false;
  if (patchedSizes.get(owner) === layers.length) return true;
  patchedSizes.set(owner, layers.length);
  patchLayerClass(layers[0]);
  childrenOf(owner).forEach(patchLayersIn);
  return true;
}
