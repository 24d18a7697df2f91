import { FACTORIAL_LIMITS } from '../../src/factorial/limits';
import { readParameters } from '../../src/service/input/validation';
import type { CostRule } from '../../src/service/operations/offload';
import { binomial, factorial, list } from './schemas';

export const factorialCost: CostRule = (req) => readParameters(factorial.parameters, req).n / 5000;

export const binomialCost: CostRule = (req) => {
  const { n, k } = readParameters(binomial.parameters, req);
  if (n <= FACTORIAL_LIMITS.n.max) return n / 20_000;
  const mostDigits = Math.max(0, Math.min(k, n - k)) * Math.log10(n);
  return mostDigits / 5000;
};

export const listCost: CostRule = (req) => {
  const { from, to } = readParameters(list.parameters, req);
  // Each page of a long list is a separate job, so this is the cost of one page.
  return ((Math.min(to - from, 200) + 10) * to) / 50_000;
};
