import type { IncomingMessage, ServerResponse } from 'http';
import { Hidden } from './hidden';
import { methodsOf, placementsIn, type Routable, type Route, routeMethodsIn } from './route-table';

export interface RouteCoverage {
  /** In lower case, or `all`. */
  method: string;
  path: string;
  /** How many requests reached it. */
  calls: number;
  /** The statuses that they got, each once, in ascending order. */
  statuses: number[];
}

interface Tally {
  calls: number;
  statuses: Set<number>;
}

/** By the request's own method, since finding the route's is slower and seldom needed. */
const tallies = new WeakMap<Route, Map<string, Tally>>();
const visits = new Hidden<{ route?: Route; tallies: Tally[] }>();

/** Express names each route that a request reaches in `req.route`. */
const ROUTE: PropertyDescriptor = {
  configurable: true,
  get(this: IncomingMessage) {
    return visits.get(this)?.route;
  },
  set(this: IncomingMessage, route: Route | undefined) {
    const visit = visits.get(this) ?? { tallies: [] };
    visit.route = route;
    if (!route?.stack) return;
    const byMethod = tallies.get(route) ?? new Map<string, Tally>();
    const method = this.method!.toLowerCase();
    const tally = byMethod.get(method) ?? { calls: 0, statuses: new Set() };
    if (visit.tallies.includes(tally)) return;
    tallies.set(route, byMethod.set(method, tally));
    visit.tallies.push(tally);
    tally.calls++;
  },
};

export function countRoutesOf(req: IncomingMessage, res: ServerResponse): void {
  visits.set(Object.defineProperty(req, 'route', ROUTE), { tallies: [] });
  res.on('close', () => res.headersSent && countStatus(req, res.statusCode));
}

export function countStatus(req: object, status: number): void {
  for (const tally of visits.get(req)?.tallies ?? []) tally.statuses.add(status);
}

/**
 * Every route, with the requests that have reached it through `dispatch`, `request` or `callAction`.
 * @example routeCoverage(app).filter(({ calls }) => calls === 0) // the routes with no test
 */
export function routeCoverage(appOrRouter: Routable): RouteCoverage[] {
  if (typeof appOrRouter !== 'function') throw new TypeError('routeCoverage needs an Express app or router');
  return routeMethodsIn(placementsIn(appOrRouter)).map(({ method, path, routes }) => {
    const counted = routes.flatMap((route) => {
      const takesHead = method === 'get' && !methodsOf(route).includes('head');
      return [...(tallies.get(route) ?? [])]
        .filter(([asked]) => method === 'all' || asked === method || (asked === 'head' && takesHead))
        .map(([, tally]) => tally);
    });
    const statuses = [...new Set(counted.flatMap((tally) => [...tally.statuses]))].sort((a, b) => a - b);
    return { method, path, calls: counted.reduce((total, { calls }) => total + calls, 0), statuses };
  });
}
