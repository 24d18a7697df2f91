/*
 * Lets a caller give work a time budget. Behaviours say what a step will cost before they take it, and
 * since they are pure, work that is stopped can start again elsewhere. With no budget, nothing stops it.
 */

/** Thrown by `spend`. One instance serves, because only its identity matters. */
export const OUT_OF_TIME = new Error('the work needs more than its time budget');

const MICROSECONDS_PER_CHECK = 50;
// The smallest requests never look at the clock, so a cold start or a pause cannot stop them.
const FREE_MICROSECONDS = 400;

let deadline = Infinity;
let nextCheck = 0;
// A plain variable would allocate a number on each change.
const spent = new Float64Array(1);

/** Announces a step. The estimate may be rough: time that has passed is read from the clock. */
export function spend(microseconds: number): void {
  if ((spent[0] += microseconds) < nextCheck || deadline === Infinity) return;
  nextCheck = spent[0] + MICROSECONDS_PER_CHECK;
  if (performance.now() + microseconds / 1000 > deadline) throw OUT_OF_TIME;
}

/** Starts a new sum of estimates. Work that limits itself by it gives the same answer on every machine. */
export function startCounting(): () => number {
  nextCheck -= spent[0];
  spent[0] = 0;
  return () => spent[0];
}

export function withinBudget<T>(milliseconds: number, work: () => T): T {
  const outer = deadline;
  deadline = performance.now() + milliseconds;
  spent[0] = 0;
  nextCheck = FREE_MICROSECONDS;
  try {
    return work();
  } finally {
    deadline = outer;
  }
}
