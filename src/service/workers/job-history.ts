import type { Task } from './protocol';

// A trial that runs out of time costs a process. So for this long afterwards, jobs of the same route that cost as
// much or more get no trial.
const NO_TRIAL_MS = 10_000;

/** What earlier jobs have shown about later ones. It steers the queue, and never an answer. */
export class JobHistory {
  private readonly durations = new Map<string, number>();
  private readonly failedTrials = new Map<string, { cost: number; at: number }>();

  /** How long jobs of this route and about this cost have lately taken, or 0 if there were none. */
  usualMs(task: Task): number {
    return this.durations.get(kindOf(task)) ?? 0;
  }

  noteDuration(task: Task, ms: number): void {
    this.durations.set(kindOf(task), 0.7 * (this.usualMs(task) || ms) + 0.3 * ms);
  }

  noteFailedTrial({ route, cost }: Task): void {
    this.failedTrials.set(route, { cost, at: performance.now() });
  }

  mayBeShort({ route, cost }: Task): boolean {
    const failed = this.failedTrials.get(route);
    return !failed || cost < failed.cost || performance.now() - failed.at >= NO_TRIAL_MS;
  }
}

function kindOf({ route, cost }: Task): string {
  return `${route} ${Math.round(Math.log2(cost))}`;
}
