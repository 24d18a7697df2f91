import type { IncomingMessage } from 'http';
import type { Route } from '../express/route-table';
import type { Watcher } from './watcher';

export interface RouteCount {
  calls: number;
  statuses: Set<number>;
}

/**
 * Counts are kept by the request's method. `routeCoverage` matches that to the route's methods when it is
 * called.
 */
const counts = new WeakMap<Route, Map<string, RouteCount>>();

/** The requests that the kit has sent to a route, by their method in lower case. */
export function countsOf(route: Route): [method: string, count: RouteCount][] {
  return [...(counts.get(route) ?? [])];
}

/** Counts one request for each route that it reaches. */
export class RouteCounter implements Watcher {
  private readonly reached: RouteCount[] = [];

  constructor(private readonly req: IncomingMessage) {}

  onRoute(route: Route): void {
    const byMethod = counts.get(route) ?? new Map<string, RouteCount>();
    const method = this.req.method!.toLowerCase();
    const count = byMethod.get(method) ?? { calls: 0, statuses: new Set() };
    if (this.reached.includes(count)) return;
    byMethod.set(method, count);
    counts.set(route, byMethod);
    this.reached.push(count);
    count.calls++;
  }

  onStatus(status: number): void {
    for (const count of this.reached) count.statuses.add(status);
  }
}
