import type { Application } from 'express';
import { METHODS } from 'http';
import { sharedHidden } from '../hidden';
import { unwrapped } from '../inspect/callees';
import { isInLibrary } from '../inspect/function';
import { writtenMountPaths } from './mount-path';
import { routerOf } from './versions';

/* Reads the routes out of the private structures in which Express 4 and 5 keep them. */

/** A route handler. Its parameters have the type `any`, so that a test can pass hand-made objects. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- an action may narrow its request and response
export type Action = (req: any, res: any, next?: any) => unknown;

/** An app or a router of Express 4 or 5. */
export type Routable = (...args: never[]) => unknown;

export type Path = string | RegExp;

export interface Route {
  path: Path | Path[];
  stack: { method?: string; handle: Action }[];
}

export interface Layer {
  name: string;
  handle: Routable & { stack?: Layer[] };
  route?: Route;
  /** Express 5, from its router 2.3 on. */
  rawPath?: Path | Path[];
  slash?: boolean;
  /** Express 4. */
  regexp?: RegExp;
  keys?: { name: string | number }[];
}

/** A layer that a request passes on its way to a route, with one of the paths that the layer has. */
export interface Step {
  layer: Layer;
  path: Path;
  /** The app or router that has the layer. */
  owner: Routable;
}

/** A route under one of its paths, at one of the places where its router is mounted. */
export interface MountedRoute {
  route: Route;
  /** From the outermost app or router to the route's own layer. */
  steps: Step[];
  /** The app or router that it was registered on. */
  owner: Routable;
  /** The nearest app around it. */
  app: Application | undefined;
  mount: string;
  ownPath: string;
  path: string;
}

/** The original text of each path that had to be rewritten for Express 5 to accept it. */
export const writtenPaths = sharedHidden<string>('writtenPath');

/** The mount paths of the layers that were added through `expressFake`. */
export const mountPaths = sharedHidden<Path | Path[]>('mountPath');

/** Stands for a mount path that the router has not kept. */
export const UNKNOWN_MOUNT = '/…';

/** A wrapper that has copied a router's own members, as express-async-errors makes, counts as the router. */
export function isRouter(target: Routable): boolean {
  return Array.isArray((target as Layer['handle']).stack);
}

export function isApp(target: Routable): target is Application {
  return 'settings' in target && 'handle' in target;
}

export function isRoutable(target: Routable): boolean {
  return isRouter(target) || isApp(target);
}

/** `onOwner` is called for each app and router on the way, with its mount path. */
export function mountedRoutesIn(
  root: Routable,
  rootMount = '',
  onOwner?: (owner: Routable, mount: string) => void,
): MountedRoute[] {
  function visit(owner: Routable, mount: string, before: Step[]): MountedRoute[] {
    const ancestors = before.map((step) => step.owner);
    if (ancestors.some((ancestor) => isSameRouter(ancestor, owner))) return [];
    onOwner?.(owner, mount);
    const app = [...ancestors, owner].findLast(isApp);
    return layersOf(owner).flatMap((layer) => {
      const { route } = layer;
      const child = mountedBy(layer) ?? wrappedBy(layer);
      if (!route && !child) return [];
      return pathsOf(layer).flatMap((written) => {
        const steps = [...before, { layer, path: written, owner }];
        const ownPath = nameOfPath(written);
        const path = join(mount, ownPath);
        if (route) return [{ route, steps, owner, app, mount, ownPath, path }];
        return visit(child!, path.replace(/\/$/, ''), steps);
      });
    });
  }
  return visit(root, rootMount, []);
}

/** A wrapper that has copied a router's members counts as that router. */
export function isSameRouter(a: Routable, b: Routable): boolean {
  return a === b || layersOf(a) === layersOf(b);
}

/** The apps and routers that are mounted in this one with no wrapper around them. */
export function childrenOf(owner: Routable): Routable[] {
  return layersOf(owner).flatMap((layer) => mountedBy(layer) ?? []);
}

/** The methods that a route has handlers for. `all` stands for handlers that accept any method. */
export function methodsOf({ stack }: Route): string[] {
  const methods = new Set(stack.map((layer) => layer.method ?? 'all'));
  // app.all() registers each method on its own.
  return methods.size >= METHODS.length ? ['all'] : [...methods];
}

/**
 * Whether a request with the method `requested` reaches the route's handlers for `method`. Both are in lower
 * case.
 */
export function serves(route: Route, method: string, requested: string): boolean {
  if (method === 'all' || method === requested) return true;
  return method === 'get' && requested === 'head' && !methodsOf(route).includes('head');
}

/** Lists each method and path of each router once. Two routers may show the same path if their mounts are unknown. */
export function routeMethodsIn(
  mountedRoutes: MountedRoute[],
): { method: string; path: string; routes: Route[] }[] {
  const owners = [...new Set(mountedRoutes.map(({ owner }) => owner))];
  const found = new Map<string, { method: string; path: string; routes: Route[] }>();
  for (const { route, path, owner } of mountedRoutes) {
    for (const method of methodsOf(route)) {
      const key = `${method} ${path} ${path.includes(UNKNOWN_MOUNT) ? owners.indexOf(owner) : ''}`;
      const routes = [...new Set([...(found.get(key)?.routes ?? []), route])];
      found.set(key, { method, path, routes });
    }
  }
  return [...found.values()];
}

export function nameOfPath(path: Path): string {
  return typeof path === 'string' ? path : (writtenPaths.get(path) ?? String(path));
}

function join(mount: string, path: string): string {
  return path === '/' && mount !== '' ? mount : mount + path;
}

export function layersOf(owner: Routable): Layer[] {
  const router = isApp(owner) ? routerOf(owner) : owner;
  return (router as { stack?: Layer[] } | undefined)?.stack ?? [];
}

/** The routes that were added to this app or router itself. */
export function routesOf(owner: Routable): Route[] {
  return layersOf(owner).flatMap(({ route }) => route ?? []);
}

/** What was added to an app or router with `use`, except for mounted apps. */
export function middlewareOf(owner: Routable): { handler: Routable; paths: Path[] }[] {
  const layers = layersOf(owner).filter(({ route, name }) => !route && name !== 'mounted_app');
  return layers.map((layer) => ({ handler: layer.handle, paths: pathsOf(layer) }));
}

/** A route's live array of layers. It is empty for anything that is not a route of Express. */
export function layersOfRoute(route: Route | undefined): object[] {
  return Array.isArray(route?.stack) ? route.stack : [];
}

/** A stand-in for a router that has only this route. */
export function routerWith(route: Route): Routable {
  return Object.assign(() => {}, { stack: [{ route }] });
}

function mountedBy(layer: Layer): Routable | undefined {
  if (layer.route) return undefined;
  if (layer.name === 'mounted_app') return appBehind(layer);
  return isRoutable(layer.handle) ? layer.handle : undefined;
}

/**
 * The router inside a library's wrapper, such as express-promise-router's. The project's own wrappers are not
 * followed, because they may change the path or choose among several routers.
 */
function wrappedBy({ route, handle }: Layer): Routable | undefined {
  if (route) return undefined;
  const functions = unwrapped(handle, isRoutable);
  const routers = functions.filter(isRoutable);
  const wrappers = functions.filter((fn) => !isRoutable(fn));
  return routers.length === 1 && wrappers.every(isInLibrary) ? routers[0] : undefined;
}

/**
 * Finds a mounted app, which Express keeps in a closure. The app sets its own prototype on a request before any
 * middleware runs. So this passes in a dummy request, reads the app from that prototype, and throws to stop
 * there.
 */
function appBehind({ handle }: Layer): Routable | undefined {
  let app: Routable | undefined;
  const stop = () => {
    throw new Error('the mounted app was only being looked at');
  };
  const guarded = <T extends object>(target: T) =>
    new Proxy(target, {
      setPrototypeOf(_target, prototype: { app: Routable }) {
        app ??= prototype.app;
        // Express 4 would pass a throw to error middleware, unless reading the URL has failed first.
        Object.defineProperty(target, 'url', { get: stop });
        return stop();
      },
    });
  try {
    (handle as Action)(guarded({ url: '/', method: 'GET', app: {} }), { setHeader() {} }, () => {});
  } catch {
    // Thrown by `stop`.
  }
  return app;
}

/** The paths that a layer was added with. */
export function pathsOf(layer: Layer): Path[] {
  if (layer.route) return [layer.route.path].flat(3);
  const { rawPath = mountPaths.get(layer), slash, regexp, keys = [] } = layer;
  if (rawPath !== undefined) return [rawPath].flat(3);
  if (!regexp) return [slash ? '/' : UNKNOWN_MOUNT];
  return writtenMountPaths(regexp, keys);
}
