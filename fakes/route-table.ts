import type { Application } from 'express';
import { METHODS } from 'http';
import type { Action } from './call-action';

/* The one file that knows how Express 4 and 5 lay out their routers. */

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

/** A route under one of its paths, at one of the places where its router is mounted. */
export interface Placement {
  route: Route;
  /** The app or router that it was registered on. */
  owner: Routable;
  /** The nearest app around it. */
  app: Application | undefined;
  mount: string;
  ownPath: string;
  path: string;
}

/** What the caller wrote, for a path that had to be rewritten before Express 5 would take it. */
export const writtenPaths = new WeakMap<RegExp, string>();

/** The paths that `expressFake` saw layers mounted at. */
export const mountPaths = new WeakMap<object, Path | Path[]>();

export function isRouter(target: Routable): boolean {
  return 'handle' in target && Array.isArray((target as Layer['handle']).stack);
}

export function isApp(target: Routable): target is Application {
  return 'settings' in target && 'handle' in target;
}

export function placementsIn(owner: Routable, mount = '', ancestors: Routable[] = []): Placement[] {
  if (ancestors.includes(owner)) return [];
  const app = [...ancestors, owner].findLast(isApp);
  return layersOf(owner).flatMap((layer) => {
    const { route } = layer;
    if (route) {
      return namesOf(route.path).map((ownPath) => ({
        route,
        owner,
        app,
        mount,
        ownPath,
        path: join(mount, ownPath),
      }));
    }
    const child = mountedBy(layer);
    if (!child) return [];
    return mountPathsOf(layer).flatMap((path) =>
      placementsIn(child, join(mount, path).replace(/\/$/, ''), [...ancestors, owner]),
    );
  });
}

export function childrenOf(owner: Routable): Routable[] {
  return layersOf(owner).flatMap((layer) => mountedBy(layer) ?? []);
}

/** The methods that a route has handlers for, with `all` for those that take any. */
export function methodsOf({ stack }: Route): string[] {
  const methods = new Set(stack.map((layer) => layer.method ?? 'all'));
  // app.all() registers each method on its own.
  return methods.size >= METHODS.length ? ['all'] : [...methods];
}

/** Each method and path of each router once. Two routers may show one path, if their mounts are unknown. */
export function routeMethodsIn(placements: Placement[]): { method: string; path: string; routes: Route[] }[] {
  const owners = [...new Set(placements.map(({ owner }) => owner))];
  const found = new Map<string, { method: string; path: string; routes: Route[] }>();
  for (const { route, path, owner } of placements) {
    for (const method of methodsOf(route)) {
      const key = `${method} ${path} ${path.includes('…') ? owners.indexOf(owner) : ''}`;
      const routes = [...new Set([...(found.get(key)?.routes ?? []), route])];
      found.set(key, { method, path, routes });
    }
  }
  return [...found.values()];
}

export function nameOfPath(path: Path): string {
  return typeof path === 'string' ? path : (writtenPaths.get(path) ?? String(path));
}

function namesOf(paths: Path | Path[]): string[] {
  return [paths].flat(3).map(nameOfPath);
}

function join(mount: string, path: string): string {
  return path === '/' && mount !== '' ? mount : mount + path;
}

export function layersOf(owner: Routable): Layer[] {
  type Stacked = { stack?: Layer[] };
  const target = owner as Stacked & { lazyrouter?: unknown; _router?: Stacked; router?: Stacked };
  // Express 4 throws on reading `router`.
  return target.stack ?? (target.lazyrouter ? target._router : target.router)?.stack ?? [];
}

function mountedBy(layer: Layer): Routable | undefined {
  if (layer.route) return undefined;
  if (layer.name === 'mounted_app') return appBehind(layer);
  return isRouter(layer.handle) || isApp(layer.handle) ? layer.handle : undefined;
}

/**
 * Express hides a mounted app in a closure. The app shows itself when it gives a request its own
 * prototype, which happens before any of its middleware runs, so this request goes no further.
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

function mountPathsOf(layer: Layer): string[] {
  const { rawPath = mountPaths.get(layer), slash, regexp, keys = [] } = layer;
  if (rawPath !== undefined) return namesOf(rawPath);
  if (!regexp) return [slash ? '/' : '/…'];
  // Express 4 keeps only the compiled form, such as ^\/users(?:\/([^/]+?))\/?(?=\/|$).
  const END = String.raw`\/?(?=\/|$)`;
  if (!regexp.source.endsWith(END)) return [String(regexp)];
  const names = keys.map(({ name }) => name);
  return regexp.source
    .split(END)
    .slice(0, -1)
    .map((part) =>
      part
        .replace(/^\|?\^/, '')
        .replace(/\(\?:(\\\/)?\(\[\^\\?\/\]\+\?\)\)/g, (_, slash = '') => `${slash}:${names.shift()}`)
        .replace(/\\(.)/g, '$1'),
    );
}
