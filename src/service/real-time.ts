import { scheduler } from 'node:timers/promises';

/* Delays that use real time even when a test has faked the timers, so that `app.close()` still resolves. */

// sinon and Jest do not fake the scheduler. Node.js's mock timers replace its method, so it is captured at load time.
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
