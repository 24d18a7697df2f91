import { talliesOf } from '../watch/route-counts';
import { mountedRoutesIn, type Routable, routeMethodsIn, serves } from '../express/route-table';

export interface RouteCoverage {
  /** In lower case, or `all`. */
  method: string;
  path: string;
  /** How many requests reached it. */
  calls: number;
  /** The statuses that they got, each once, in ascending order. */
  statuses: number[];
}

/**
 * Every route, with the requests that have reached it through `dispatch`, `request` or `callAction`.
 * @example routeCoverage(app).filter(({ calls }) => calls === 0) // the routes with no test
 */
export function routeCoverage(appOrRouter: Routable): RouteCoverage[] {
  if (typeof appOrRouter !== 'function') throw new TypeError('routeCoverage needs an Express app or router');
  return routeMethodsIn(mountedRoutesIn(appOrRouter)).map(({ method, path, routes }) => {
    const counted = routes.flatMap((route) => {
      const served = talliesOf(route).filter(([requested]) => serves(route, method, requested));
      return served.map(([, tally]) => tally);
    });
    const calls = counted.reduce((total, tally) => total + tally.calls, 0);
    const statuses = new Set(counted.flatMap((tally) => [...tally.statuses]));
    return { method, path, calls, statuses: [...statuses].sort((a, b) => a - b) };
  });
}
