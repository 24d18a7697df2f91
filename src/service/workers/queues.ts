/* Decides which job runs next. It keeps no state, and uses only the waiting jobs and the time. */

/**
 * Ordinary workers take jobs from both queues. Reserved workers take only quick jobs, so that short work never waits
 * behind long work.
 */
export type Queue = 'quick' | 'slow';

const MAX_QUICK_COST = 50;

export interface WaitingJob {
  queue: Queue;
  arrivedAt: number;
  /** A later page of a stream that has begun. */
  isPage: boolean;
}

export function queueFor(cost: number): Queue {
  return cost <= MAX_QUICK_COST ? 'quick' : 'slow';
}

/**
 * How much of a queue's capacity these jobs use. A slow job counts as 1, and a quick job as a fraction, by its cost.
 */
export function capacityUsedBy(queue: Queue, costs: number[]): number {
  if (queue === 'slow') return costs.length;
  return costs.reduce((total, cost) => total + cost, 0) / MAX_QUICK_COST;
}

/**
 * Picks the job for an idle worker from `waiting`, which is sorted oldest first. Normally that is the oldest job. If
 * that has waited a quarter of the deadline, the pool is overloaded. Then a started stream's page goes first, or else
 * the newest job, which still has time to finish.
 */
export function nextJob<Job extends WaitingJob>(
  waiting: Job[],
  { queues, now, deadlineMs }: { queues: readonly Queue[]; now: number; deadlineMs: number },
): Job | undefined {
  const allowed = waiting.filter(({ queue }) => queues.includes(queue));
  const oldest = allowed.at(0);
  if (!oldest || now - oldest.arrivedAt < deadlineMs / 4) return oldest;
  return allowed.find(({ isPage }) => isPage) ?? allowed.at(-1);
}
