import { z } from 'zod';
import { LIMITS } from '../../src/limits';
import { integer } from '../support/fields';
import type { Operation } from '../support/operation';

export const personBody = z.strictObject({
  name: z.string().regex(/\S/, 'name cannot be empty'),
  age: integer('age', LIMITS.age),
});

export const personOperations: Operation[] = [
  {
    method: 'post',
    path: '/v1/person',
    summary: 'Checks a person and gives it back. Nothing is stored',
    body: personBody,
    answer: z.object({ name: z.string(), age: z.int() }),
    example: { body: { name: 'Ada', age: 22 } },
  },
];
