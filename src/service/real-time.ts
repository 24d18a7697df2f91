import { scheduler } from 'node:timers/promises';

/* Waits that end even while a test has faked the timers, so that `app.close()` does too. */

// sinon and Jest leave the scheduler alone. Node.js's own mock replaces its method, so that is taken now.
export const wait = scheduler.wait.bind(scheduler);

/** Resolves when `event` does, or after `ms`. */
export async function waitAtMost(ms: number, event: Promise<unknown>): Promise<void> {
  const timer = new AbortController();
  try {
    await Promise.race([event, wait(ms, { signal: timer.signal })]);
  } finally {
    timer.abort();
  }
}
