/*
 * Lets a caller give work a time budget. Behaviours say what a step will cost before they take it, and
 * since they are pure, work that is stopped can start again elsewhere. With no budget, this does nothing.
 */

/** Thrown by `spend`. One instance serves, because only its identity matters. */
export const OUT_OF_TIME = new Error('the work needs more than its time budget');

const MICROSECONDS_PER_CHECK = 50;
// The smallest requests never look at the clock, so a cold start or a pause cannot stop them.
const FREE_MICROSECONDS = 400;

let deadline = Infinity;
let untilCheck = 0;

/** Announces a step. The estimate may be rough: time that has passed is read from the clock. */
export function spend(microseconds: number): void {
  if (deadline === Infinity || (untilCheck -= microseconds) > 0) return;
  untilCheck = MICROSECONDS_PER_CHECK;
  if (performance.now() + microseconds / 1000 > deadline) throw OUT_OF_TIME;
}

export function withinBudget<T>(milliseconds: number, work: () => T): T {
  const outer = deadline;
  deadline = performance.now() + milliseconds;
  untilCheck = FREE_MICROSECONDS;
  try {
    return work();
  } finally {
    deadline = outer;
  }
}
