import { type RouteFinder, routeFinder } from './route-finder';
import { mountedRoutesIn, type Routable } from '../express/route-table';

/**
 * Looks up the actions (route handlers) of a real app or router, with no module mocking. It also finds routes
 * that are added later.
 * @throws TypeError if the argument is not a function, as every app and router is.
 * @example const action = capture(router).getRouteAction('get', '/users/:id');
 */
export function capture(appOrRouter: Routable): RouteFinder {
  if (typeof appOrRouter !== 'function') throw new TypeError('capture needs an Express app or router');
  return routeFinder(() => mountedRoutesIn(appOrRouter));
}
