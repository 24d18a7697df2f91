import { smallFactorsOf } from '../../src/primes/factoring/small-factors';
import { readParameters } from '../../src/service/input/validation';
import type { CostRule } from '../../src/service/operations/offload';
import { check, count, factors, list, next, nth } from './schemas';

/** A range needs the primes to its square root, unless it is so narrow that each number is tested. */
const sievingCost = (from: number, width: number) => Math.min(Math.sqrt(from + width), width * 256) / 1e6;

const digitsOf = (n: bigint) => String(n).length;

export const listCost: CostRule = (req) => {
  const { from, to = Infinity, limit = Infinity } = readParameters(list.parameters, req);
  const width = Math.min(to - from, limit * 40);
  // A long list is many jobs, one for each page.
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
  return (digitsOf(n) / 200) ** 3;
};

export const neighbourCost: CostRule = (req) => {
  const { n } = readParameters(next.parameters, req);
  return (digitsOf(n) / 60) ** 3;
};

/**
 * What counts is the part that small primes leave. So 50! is cheap, and a prime of that length is not. The action
 * divides by them again, which is about a millisecond's work for the longest number.
 */
export const factorsCost: CostRule = (req) => {
  const { n } = readParameters(factors.parameters, req);
  const { rest } = smallFactorsOf(n);
  return digitsOf(n) / 200 + 2 ** ((digitsOf(rest) - 18) / 4);
};
