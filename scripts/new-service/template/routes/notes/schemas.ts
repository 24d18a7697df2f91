import { integer } from 'thinroute/service';
import { z } from 'zod';

/* Each description validates a route's input, and is its part of the OpenAPI document. */

const note = z.object({ id: z.int(), title: z.string(), text: z.string() });

export const create = {
  summary: 'Saves a note',
  body: z.strictObject({ text: z.string().min(1).max(10_000) }),
  status: 201,
  response: note,
  example: { body: { text: 'Buy milk' } },
};

export const show = {
  summary: 'One note',
  parameters: z.strictObject({ id: integer('id', { min: 1, max: 1e9 }) }),
  response: note,
  errors: [404],
  example: { parameters: { id: 1 } },
};
