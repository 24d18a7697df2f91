import { LimitExceededError } from '../errors';
import { LIMITS } from '../limits';

/** Counts the parts of one list of cases, each of which takes far more memory compiled than written. */
export class Budget {
  private parts = 0;

  spend(): void {
    if (++this.parts <= LIMITS.caseParts) return;
    throw new LimitExceededError(`the patterns and results are past the limit of ${LIMITS.caseParts} parts`);
  }
}
