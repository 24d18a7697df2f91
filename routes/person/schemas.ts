import { z } from 'zod';
import { LIMITS } from '../../src/limits';
import { integer } from '../support/fields';

export const person = {
  summary: 'Checks a person and gives it back. Nothing is stored',
  body: z.strictObject({
    name: z.string().regex(/\S/, 'name cannot be empty'),
    age: integer('age', LIMITS.age),
  }),
  answer: z.object({ name: z.string(), age: z.int() }),
  example: { body: { name: 'Ada', age: 22 } },
};
