import { z } from 'zod';
import { LIMITS } from '../../src/limits';
import { digits, inOrder, integer } from '../support/fields';

export const factorial = {
  summary: 'The exact factorial of n',
  parameters: z.strictObject({ n: integer('n', LIMITS.factorial) }),
  answer: z.object({ n: z.int(), digits: z.int(), value: digits }),
  otherType: 'text/plain',
  example: { parameters: { n: 25 } },
};

export const binomial = {
  summary: 'The exact number of ways to choose k of n things',
  parameters: factorial.parameters.extend({ k: integer('k', LIMITS.chosen) }),
  answer: factorial.answer.extend({ k: z.int() }),
  otherType: 'text/plain',
  example: { parameters: { n: 52, k: 5 } },
};

export const list = {
  summary: 'Every factorial of a range, streamed',
  parameters: z
    .strictObject({
      from: integer('from', LIMITS.factorialList).default(0),
      to: integer('to', LIMITS.factorialList),
    })
    .check(inOrder),
  answer: z.object({ from: z.int(), to: z.int(), values: z.array(digits) }),
  otherType: 'text/plain',
  example: { parameters: { to: 10 } },
};
