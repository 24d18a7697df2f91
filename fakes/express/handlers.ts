import { METHODS } from 'http';
import { type Action, methodsOf, type MountedRoute, type Route, routesOf } from './route-table';

/* Reads the handlers out of a route's private stack. */

/** A route's layers for a method. Those from `route.all()` or `app.all()` are returned with no `method`. */
function layersFor(route: Route, method: string): Route['stack'] {
  if (method !== 'all' && !METHODS.includes(method.toUpperCase())) return [];
  const isAppAll = route.stack[0]?.method !== undefined && methodsOf(route).join() === 'all';
  if (isAppAll)
    return route.stack.filter((layer) => layer.method === 'get').map(({ handle }) => ({ handle }));
  return route.stack.filter((layer) => layer.method === undefined || layer.method === method);
}

/** A catch-all after the method's own handlers, such as one that responds with 405, is not the action. */
function actionAmong(layers: Route['stack']): Action | undefined {
  return (layers.findLast((layer) => layer.method !== undefined) ?? layers.at(-1))?.handle;
}

/** The handlers that these routes have for a method, in order, and the one of them that is the action. */
export function chainFor(routes: Route[], method: string): { handlers: Action[]; action?: Action } {
  const layers = routes.flatMap((route) => layersFor(route, method));
  return { handlers: layers.map(({ handle }) => handle), action: actionAmong(layers) };
}

/**
 * A router may have several routes for one path. The action is the last of their handlers that is not error
 * middleware.
 */
export function actionOf({ owner, route }: MountedRoute, method: string): Action | undefined {
  const alike = routesOf(owner).filter(
    (each) => String(each.path) === String(route.path) && methodsOf(each).includes(method),
  );
  const layers = alike.flatMap((each) => layersFor(each, method));
  return actionAmong(layers.filter(({ handle }) => handle.length < 4));
}

/** All of a route's handlers, for every method. */
export function handlersOf({ stack }: Route): Action[] {
  return stack.map(({ handle }) => handle);
}

export function lastHandlerOf({ stack }: Route): Action | undefined {
  return stack.at(-1)?.handle;
}
