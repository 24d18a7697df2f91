import { FACTORIAL_LIMITS } from './limits';

export const BINOMIAL_LIMIT =
  `the binomial is past the limit: where n is more than ${FACTORIAL_LIMITS.n.max}, ` +
  `k or n − k may be at most ${FACTORIAL_LIMITS.chosenOfMany}`;

export function isBinomialInReach(n: number, k: number): boolean {
  return n <= FACTORIAL_LIMITS.n.max || Math.min(k, n - k) <= FACTORIAL_LIMITS.chosenOfMany;
}
