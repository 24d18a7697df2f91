// Taken as the kit loads, before a test can install fake timers.
const {
  setImmediate: realSetImmediate,
  setTimeout: realSetTimeout,
  clearTimeout: realClearTimeout,
} = globalThis;

/** sinon marks each function that it fakes with its clock. */
type Timer = object & { clock?: { tick(ms: number): void } };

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
  const clock = (setImmediate as Timer).clock ?? (process as { nextTick: Timer }).nextTick.clock;
  clock?.tick(0);
  return clock !== undefined;
}
