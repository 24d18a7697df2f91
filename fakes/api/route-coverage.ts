import { countsOf } from '../watch/route-counts';
import { mountedRoutesIn, type Routable, routeMethodsIn, serves } from '../express/route-table';

/** One method of one route, with the requests that have reached it. */
export interface RouteCoverage {
  /** In lower case, or `all`. */
  method: string;
  /** The route's path, including the paths that its router is mounted at. */
  path: string;
  /** How many requests reached it. */
  calls: number;
  /** The distinct statuses of the responses to those requests, in ascending order. */
  statuses: number[];
}

/**
 * Lists every route, with the requests that have reached it through `dispatch`, the kit's supertest, or
 * `callAction` on a looked-up action. A request counts even if the route's middleware rejected it.
 * @throws TypeError if the argument is not a function, as every app and router is.
 * @example routeCoverage(app).filter(({ calls }) => calls === 0) // the routes with no test
 */
export function routeCoverage(appOrRouter: Routable): RouteCoverage[] {
  if (typeof appOrRouter !== 'function') throw new TypeError('routeCoverage needs an Express app or router');
  return routeMethodsIn(mountedRoutesIn(appOrRouter)).map(({ method, path, routes }) => {
    const counted = routes.flatMap((route) => {
      const served = countsOf(route).filter(([requested]) => serves(route, method, requested));
      return served.map(([, count]) => count);
    });
    const calls = counted.reduce((total, count) => total + count.calls, 0);
    const statuses = new Set(counted.flatMap((count) => [...count.statuses]));
    return { method, path, calls, statuses: [...statuses].sort((a, b) => a - b) };
  });
}
