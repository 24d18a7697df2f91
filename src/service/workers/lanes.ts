/* Which job runs next. It goes by the waiting jobs and the time alone, and remembers nothing. */

/** Workers take jobs of both lanes, and spares only quick ones. So short work never waits behind long work. */
export type Lane = 'quick' | 'slow';

const MOST_QUICK_COST = 50;

export interface Waiting {
  lane: Lane;
  arrivedAt: number;
  /** A later page of a stream that has begun. */
  isPage: boolean;
}

export function laneFor(cost: number): Lane {
  return cost <= MOST_QUICK_COST ? 'quick' : 'slow';
}

/** The room that waiting jobs take in their lane. A slow job takes one place, and a quick one a part by its cost. */
export function placesFor(lane: Lane, costs: number[]): number {
  if (lane === 'slow') return costs.length;
  return costs.reduce((total, cost) => total + cost, 0) / MOST_QUICK_COST;
}

/**
 * The job for a free process, from those that wait, oldest first. If the oldest has waited a quarter of the
 * deadline, more is coming than can be done. Then streams are kept going, and otherwise the newest job is taken,
 * which still has time to finish.
 */
export function nextJob<Job extends Waiting>(
  waiting: Job[],
  { lanes, now, deadlineMs }: { lanes: readonly Lane[]; now: number; deadlineMs: number },
): Job | undefined {
  const allowed = waiting.filter(({ lane }) => lanes.includes(lane));
  const oldest = allowed.at(0);
  if (!oldest || now - oldest.arrivedAt < deadlineMs / 4) return oldest;
  return allowed.find(({ isPage }) => isPage) ?? allowed.at(-1);
}
