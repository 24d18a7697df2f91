import { METHODS } from 'http';
import { chainFor, handlersOf } from '../express/handlers';
import {
  type Action,
  isSameRouter,
  methodsOf,
  nameOfPath,
  type Path,
  type MountedRoute,
  type Routable,
  type Route,
  routeMethodsIn,
} from '../express/route-table';
import { editDistance } from './edit-distance';

/** Where each action was last looked up. `callAction` runs it with that route's method, app and Express. */
export const lookUps = new WeakMap<object, { method: string; mountedRoutes: MountedRoute[] }>();

/** The method and the path of a route. */
export interface RouteName {
  /** In lower case, or `all`. */
  method: string;
  /** The route's path, including the paths that its router is mounted at. */
  path: string;
}

/** Which router is meant, when several have a path: the router itself, or the path it is mounted at. */
type RouterChoice = Routable | string;

/** Looks up actions by method and path. `capture` returns one, and `expressFake` is one. */
export interface RouteFinder {
  /**
   * Returns the last function that was registered for the method and the path.
   * @param method In either case, or `all`. `head` finds the GET route if there is no HEAD route.
   * @param path The path as registered, with or without the paths that its router is mounted at.
   * @param router The router or its mount path. It is needed only if several routers have `path`.
   * @throws Error if there is no such route, or if more than one router has it.
   */
  getRouteAction: (method: string, path: Path, router?: RouterChoice) => Action;
  /**
   * Like `getRouteAction`, but returns all the route's functions in order, without `use` and `param`
   * middleware.
   */
  getRouteActions: (method: string, path: Path, router?: RouterChoice) => Action[];
  /** Lists every method of every route. */
  routes: () => RouteName[];
  /** Lists the routes that have not been looked up through this finder. */
  uncalledRoutes: () => RouteName[];
}

/** `mountedRoutes` is called on each look-up, so that routes added later are found. */
export function routeFinder(mountedRoutes: () => MountedRoute[]): RouteFinder {
  const asked = new WeakMap<Route, Set<string>>();

  function lookUp(givenMethod: string, givenPath: Path, router?: RouterChoice) {
    const method = givenMethod.toLowerCase();
    const path = nameOfPath(givenPath);
    const all = mountedRoutes();
    const atPath = all.filter((each) => (each.path === path || each.ownPath === path) && isOn(each, router));
    const hasOwnHead = atPath.some(({ route }) => methodsOf(route).includes('head'));
    const served = method === 'head' && !hasOwnHead ? 'get' : method;
    const found = atPath.filter(({ route }) => chainFor([route], served).handlers.length > 0);
    if (found.length === 0) throw unknownRoute(method, path, namesOf(all));
    if (new Set(found.map(({ owner }) => owner)).size > 1) throw ambiguousRoute(method, path, found);

    const routes = [...new Set(found.map(({ route }) => route))];
    for (const route of routes) {
      const earlier = asked.get(route) ?? [];
      asked.set(route, new Set([...earlier, served, 'all']));
    }
    const chain = chainFor(routes, served);
    for (const handler of chain.handlers) {
      const holders = found.filter(({ route }) => handlersOf(route).includes(handler));
      lookUps.set(handler, { method, mountedRoutes: holders });
    }
    return chain;
  }

  return {
    getRouteAction: (method, path, router) => lookUp(method, path, router).action!,
    getRouteActions: (method, path, router) => lookUp(method, path, router).handlers,
    routes: () => namesOf(mountedRoutes()),
    uncalledRoutes: () => namesOf(mountedRoutes(), (route, method) => !asked.get(route)?.has(method)),
  };
}

function isOn({ owner, mount }: MountedRoute, router: RouterChoice | undefined): boolean {
  if (router === undefined) return true;
  if (typeof router === 'string') return mount === router.replace(/\/$/, '');
  return isSameRouter(owner, router);
}

function namesOf(
  mountedRoutes: MountedRoute[],
  wanted: (route: Route, method: string) => boolean = () => true,
): RouteName[] {
  return routeMethodsIn(mountedRoutes)
    .filter(({ routes, method }) => routes.some((route) => wanted(route, method)))
    .map(({ method, path }) => ({ method, path }));
}

function label({ method, path }: RouteName): string {
  return `${method.toUpperCase()} ${path}`;
}

function unknownRoute(method: string, path: string, registered: RouteName[]): Error {
  // Tests written for express-route-fake may look for these words.
  const problem =
    method === 'all' || METHODS.includes(method.toUpperCase())
      ? `Action for method '${method}' with route '${path}' does not exist`
      : `Method '${method}' is not supported`;
  const distanceTo = (name: RouteName) =>
    Math.min(editDistance(path, name.path), editDistance(path, name.path.slice(-path.length)) + 1) +
    (name.method === method ? 0 : 0.5);
  const nearestFirst = registered.toSorted((a, b) => distanceTo(a) - distanceTo(b)).map(label);
  const help =
    registered.length > 0
      ? `Registered routes, nearest first:\n  ${nearestFirst.join('\n  ')}`
      : 'No route is registered. With mockery, enable useCleanCache so that the route file loads again.';
  return new Error(`[Express Route Fake Error] ${problem}. ${help}`);
}

function ambiguousRoute(method: string, path: string, found: MountedRoute[]): Error {
  const mounts = found.map((each) => `${each.path} (mounted at '${each.mount || '/'}')`);
  return new Error(
    `${label({ method, path })} is on more than one router:\n  ${mounts.join('\n  ')}\n` +
      'Choose one: give its full mounted path, or pass the router or its mount path as a third argument.',
  );
}
