import { smallFactorsOf } from '../../src/primes/factoring/small-factors';
import { readParameters } from '../../src/service/input/validation';
import type { CostRule } from '../../src/service/operations/offload';
import { check, count, factors, list, next, nth } from './schemas';

/** Sieving needs the primes up to the square root of the range's end. A narrow range tests each number instead. */
const sievingCost = (from: number, width: number) => Math.min(Math.sqrt(from + width), width * 256) / 1e6;

const digitCount = (n: bigint) => String(n).length;

export const listCost: CostRule = (req) => {
  const { from, to = Infinity, limit = Infinity } = readParameters(list.parameters, req);
  const width = Math.min(to - from, limit * 40);
  // Each page of a long list is a separate job, so this is the cost of one page.
  return Math.min(width, 4e6) / 120_000 + sievingCost(from, width);
};

export const countCost: CostRule = (req) => {
  const { from, to } = readParameters(count.parameters, req);
  return Math.min(to - from, to ** (2 / 3)) / 2e6 + sievingCost(from, to - from);
};

export const nthCost: CostRule = (req) => {
  const { k } = readParameters(nth.parameters, req);
  return (k / 1e8) ** (2 / 3);
};

export const checkCost: CostRule = (req) => {
  const { n } = readParameters(check.parameters, req);
  return (digitCount(n) / 200) ** 3;
};

export const neighbourCost: CostRule = (req) => {
  const { n } = readParameters(next.parameters, req);
  return (digitCount(n) / 60) ** 3;
};

/**
 * The cost depends on what is left after dividing out the small primes, so 50! is cheap and a prime of the same
 * length is not. The action repeats that division, which takes about a millisecond for the longest number.
 */
export const factorsCost: CostRule = (req) => {
  const { n } = readParameters(factors.parameters, req);
  const { rest } = smallFactorsOf(n);
  return digitCount(n) / 200 + 2 ** ((digitCount(rest) - 18) / 4);
};
