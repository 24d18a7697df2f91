import { z } from 'zod';
import { matchOptions, matchResult } from '../match/schemas';

export const list = {
  summary: 'The rule files that were loaded, and how many cases each has',
  parameters: z.strictObject({}),
  response: z.object({ rules: z.array(z.object({ name: z.string(), cases: z.int() })) }),
};

export const run = {
  operationId: 'postRules',
  summary: "Matches the request body against a rule file's cases",
  parameters: z.strictObject({ name: z.string(), ...matchOptions }),
  body: z.unknown(),
  exactNumbers: true,
  response: matchResult,
  example: { parameters: { name: 'webhooks' }, body: { type: 'invoice.paid', data: { id: 7, total: 2500 } } },
  errors: ['not_found' as const],
};
