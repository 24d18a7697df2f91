import type { IncomingMessage } from 'http';
import type { Route } from '../express/route-table';
import type { Watcher } from './watcher';

export interface Tally {
  calls: number;
  statuses: Set<number>;
}

/**
 * Counts are kept by the request's method, because finding the route's matching method is slower and seldom
 * needed.
 */
const tallies = new WeakMap<Route, Map<string, Tally>>();

/** The requests that the kit has sent to a route, by their method in lower case. */
export function talliesOf(route: Route): [method: string, tally: Tally][] {
  return [...(tallies.get(route) ?? [])];
}

/** Counts one request for each route that it reaches. */
export class RouteCounter implements Watcher {
  private readonly reached: Tally[] = [];

  constructor(private readonly req: IncomingMessage) {}

  onRoute(route: Route): void {
    const byMethod = tallies.get(route) ?? new Map<string, Tally>();
    const method = this.req.method!.toLowerCase();
    const tally = byMethod.get(method) ?? { calls: 0, statuses: new Set() };
    if (this.reached.includes(tally)) return;
    byMethod.set(method, tally);
    tallies.set(route, byMethod);
    this.reached.push(tally);
    tally.calls++;
  }

  onStatus(status: number): void {
    for (const tally of this.reached) tally.statuses.add(status);
  }
}
