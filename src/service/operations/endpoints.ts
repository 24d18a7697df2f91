import type { RequestHandler, Router } from 'express';
import type { CostRule } from './offload';
import type { Description } from './description';

/* Lists the routes of the routers. OpenAPI, the `Allow` header, CORS, the metrics and the workers all use this list. */

export interface Mount {
  path: string;
  router: Router;
}

/** One method of one route. */
export interface Endpoint {
  /** Express's route object, which is `req.route` on a request. */
  route: Route;
  /** In lower case, or `all`. */
  method: string;
  /** In Express's syntax, from the app's root. */
  path: string;
  description?: Description;
  /** The action that follows `offload`, if the route has that. */
  heavyAction?: RequestHandler;
}

/** `operation` and `offload` store their argument on the middleware that they return. */
type Handler = RequestHandler & { description?: Description; costOf?: CostRule };
type Path = string | RegExp | (string | RegExp)[];

interface Route {
  path: Path;
  stack: { method?: string; handle: Handler }[];
}

interface Layer {
  route?: Route;
  rawPath: Path;
  handle: { stack?: Layer[]; router?: { stack: Layer[] } };
}

export function endpointsOf(mounts: Mount[]): Endpoint[] {
  return mounts.flatMap(({ path, router }) => endpointsIn(router.stack as unknown as Layer[], path));
}

function endpointsIn(layers: Layer[], prefix: string): Endpoint[] {
  return layers.flatMap(({ route, rawPath, handle }) => {
    if (route) return pathsOf(prefix, route.path).flatMap((path) => endpointsAt(route, path));
    const inner = handle.stack ?? handle.router?.stack;
    return inner ? pathsOf(prefix, rawPath).flatMap((path) => endpointsIn(inner, path)) : [];
  });
}

function pathsOf(prefix: string, own: Path): string[] {
  const start = prefix.replace(/\/$/, '');
  return [own].flat().map((path) => (path === '/' && start ? start : start + String(path)));
}

function endpointsAt(route: Route, path: string): Endpoint[] {
  const named = new Set(route.stack.flatMap(({ method }) => method ?? []));
  const methods = named.size > 0 ? [...named] : ['all'];
  return methods.map((method) => {
    const layers = route.stack.filter((layer) => !layer.method || layer.method === method);
    const handlers = layers.map(({ handle }) => handle);
    const description = handlers.find((handler) => handler.description)?.description;
    return { route, method, path, description, heavyAction: heavyActionAmong(handlers, `${method} ${path}`) };
  });
}

/** Middleware after `offload` would be skipped for heavy requests only, so it is an error at startup. */
function heavyActionAmong(handlers: Handler[], name: string): RequestHandler | undefined {
  const position = handlers.findIndex((handler) => handler.costOf);
  if (position < 0) return undefined;
  const isErrorMiddleware = (handler: Handler) => handler.length === 4;
  const following = handlers.slice(position + 1).filter((handler) => !isErrorMiddleware(handler));
  if (following.length !== 1)
    throw new TypeError(`${name}: offload must stand right before the action, after all other middleware`);
  return following[0];
}

/** The endpoint of the route that a request has reached. */
export function endpointFor(endpoints: readonly Endpoint[], req: { route?: unknown; method: string }) {
  const candidates = endpoints.filter(({ route }) => route === req.route);
  if (candidates.length < 2) return candidates.at(0);
  const withMethod = (wanted: string) => candidates.find(({ method }) => method === wanted);
  return withMethod(req.method.toLowerCase()) ?? withMethod('get') ?? candidates[0];
}

/** An id that is the same in every process, even in a worker whose routers omit some other routes. */
export function endpointIdOf(endpoint: Endpoint, endpoints: readonly Endpoint[]): string {
  const { method, path } = endpoint;
  const alike = endpoints.filter((other) => other.method === method && other.path === path);
  return `${method} ${path} #${alike.indexOf(endpoint) + 1}`;
}

/** The endpoints' methods in upper case. GET is followed by HEAD, because Express handles that too. */
export function methodsOf(endpoints: readonly Endpoint[]): string[] {
  const methods = endpoints.flatMap(({ method }) =>
    method === 'get' ? ['GET', 'HEAD'] : method.toUpperCase(),
  );
  return [...new Set(methods)].filter((method) => method !== 'ALL');
}
