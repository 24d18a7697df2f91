import { z } from 'zod';
import { PERSON_LIMITS } from '../../src/person/limits';
import { integer } from '../../src/service';

export const person = {
  summary: 'Validates a person and returns it. Nothing is stored',
  body: z.strictObject({
    name: z.string().regex(/\S/, 'name cannot be empty'),
    age: integer('age', PERSON_LIMITS.age),
  }),
  exactNumbers: true,
  response: z.object({ name: z.string(), age: z.int() }),
  example: { body: { name: 'Ada', age: 22 } },
};
