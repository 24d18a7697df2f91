import { z } from 'zod';
import { LIMITS } from '../../src/limits';
import { digits, inOrder, integer } from '../support/fields';
import type { Operation } from '../support/operation';

export const factorialParameters = z.strictObject({ n: integer('n', LIMITS.factorial) });

export const factorialListParameters = z
  .strictObject({
    from: integer('from', LIMITS.factorialList).default(0),
    to: integer('to', LIMITS.factorialList),
  })
  .check(inOrder);

export const factorialOperations: Operation[] = [
  {
    method: 'get',
    path: '/v1/factorial/:n',
    summary: 'The exact factorial of n',
    parameters: factorialParameters,
    answer: z.object({ n: z.int(), digits: z.int(), value: digits }),
    otherType: 'text/plain',
    example: { parameters: { n: 25 } },
  },
  {
    method: 'get',
    path: '/v1/factorials',
    summary: 'Every factorial of a range, streamed',
    parameters: factorialListParameters,
    answer: z.object({ from: z.int(), to: z.int(), values: z.array(digits) }),
    otherType: 'text/plain',
    example: { parameters: { to: 10 } },
  },
];
