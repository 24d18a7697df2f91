import { z } from 'zod';
import { TEXT_LIMITS } from '../../src/text/limits';
import { digits, integer } from '../../src/service/input/schemas';

export const numbers = {
  summary: 'The runs of digits in a text',
  body: z.strictObject({ text: z.string() }),
  exactNumbers: true,
  response: z.object({
    containsNumber: z.boolean(),
    numbers: z.array(z.object({ text: digits, index: z.int() })),
  }),
  example: { body: { text: '7th floor, room 12' } },
};

const group = z.string().nullable();
const found = z.object({
  text: z.string(),
  index: z.int(),
  groups: z.array(group),
  named: z.record(z.string(), group),
});

export const find = {
  summary: 'The matches of a regular expression or a literal, with no backtracking',
  body: numbers.body.extend({
    pattern: z
      .string()
      .optional()
      .describe('A JavaScript regular expression. Give either pattern or literal.'),
    literal: z.string().optional(),
    flags: z.string().optional().describe('Any of i, m, s, g, u.'),
    limit: integer('limit', TEXT_LIMITS.matches).optional(),
  }),
  exactNumbers: true,
  response: z.object({ matches: z.array(found), truncated: z.boolean() }),
  example: { body: { text: 'due 2026-03-01', pattern: '(?<year>\\d{4})-(\\d\\d)' } },
};
