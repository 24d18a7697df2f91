import * as timers from 'timers';

/** sinon, Jest and Vitest mark each function that they fake with its clock, which keeps the real one. */
type Timer = object & { clock?: { tick(ms: number): void } & Record<string, unknown> };

function real<Name extends 'setImmediate' | 'setTimeout' | 'clearTimeout'>(name: Name) {
  return ((timers[name] as Timer).clock?.[`_${name}`] ?? timers[name]) as (typeof timers)[Name];
}

export const realSetImmediate: (callback: () => void) => void = real('setImmediate');
export const realSetTimeout = real('setTimeout');
export const realClearTimeout = real('clearTimeout');

/**
 * Streams need `process.nextTick` and Express's router needs `setImmediate`, and both may be faked. This
 * runs what a fake clock has due now, without moving it. Returns whether there is such a clock.
 */
export function runDueFakeTimers(): boolean {
  const clock =
    (globalThis.setImmediate as Timer | undefined)?.clock ?? (process as { nextTick: Timer }).nextTick.clock;
  clock?.tick(0);
  return clock !== undefined;
}
