import { z } from 'zod';
import { BINOMIAL_LIMIT, isBinomialInReach } from '../../src/factorial/choice';
import { FACTORIAL_LIMITS } from '../../src/factorial/limits';
import { digits, checkRangeOrder, integer } from '../../src/service/input/schemas';

export const factorial = {
  operationId: 'getFactorial',
  summary: 'The exact factorial of n',
  parameters: z.strictObject({ n: integer('n', FACTORIAL_LIMITS.n) }),
  response: z.object({ n: z.int(), digits: z.int(), value: digits }),
  otherType: 'text/plain',
  example: { parameters: { n: 25 } },
};

export const binomial = {
  operationId: 'getBinomial',
  tag: 'factorial',
  summary:
    'The exact number of ways to choose k of n things. If n > 10^6, k or n − k must be at most 100,000',
  parameters: z
    .strictObject({ n: integer('n', FACTORIAL_LIMITS.chosen), k: integer('k', FACTORIAL_LIMITS.chosen) })
    .refine(({ n, k }) => isBinomialInReach(n, k), {
      path: ['n'],
      message: BINOMIAL_LIMIT,
      params: { code: 'limit_exceeded' },
    }),
  response: factorial.response.extend({ k: z.int() }),
  otherType: 'text/plain',
  example: { parameters: { n: 52, k: 5 } },
};

export const list = {
  tag: 'factorial',
  summary: 'The factorial of every number in a range, streamed',
  parameters: z
    .strictObject({
      from: integer('from', FACTORIAL_LIMITS.list).default(0),
      to: integer('to', FACTORIAL_LIMITS.list),
    })
    .check(checkRangeOrder),
  response: z.object({ from: z.int(), to: z.int(), values: z.array(digits) }),
  otherType: 'text/plain',
  example: { parameters: { to: 10 } },
};
