import { readBody } from '../support/input';
import { SHORT_JOB_COST, withSmallBody } from '../support/offload';
import { find } from './schemas';

/** A few characters of an expression can take seconds, so none runs on the main thread. */
export const findCost = withSmallBody((req) => {
  const { text, pattern, literal = '' } = readBody(find.body, req);
  if (pattern !== undefined) return SHORT_JOB_COST;
  return literal.length / 2000 + (literal.length * text.length) / 400_000;
});
