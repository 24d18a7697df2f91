// Taken as the kit loads, before a test can install fake timers.
const {
  setImmediate: realSetImmediate,
  setTimeout: realSetTimeout,
  clearTimeout: realClearTimeout,
} = globalThis;

interface FakeClock {
  tick(ms: number): void;
}

export function soon(callback: () => void): void {
  realSetImmediate(callback);
}

/** Calls back after `ms` of real time. Returns a function that cancels it. */
export function after(ms: number, callback: () => void): () => void {
  const timer = realSetTimeout(callback, ms);
  return () => realClearTimeout(timer);
}

/**
 * Streams need `process.nextTick` and Express's router needs `setImmediate`, and sinon fakes both. This
 * runs what a fake clock has due now, without moving it. Returns whether there is such a clock.
 */
export function runDueFakeTimers(): boolean {
  const { nextTick } = process as { nextTick: object };
  const [clock] = [setImmediate, nextTick].flatMap((timer: { clock?: FakeClock }) => timer.clock ?? []);
  clock?.tick(0);
  return clock !== undefined;
}
