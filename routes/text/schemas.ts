import { z } from 'zod';
import { LIMITS } from '../../src/limits';
import { digits, integer } from '../support/fields';
import type { Operation } from '../support/operation';

export const numbersBody = z.strictObject({ text: z.string() });

export const findBody = numbersBody.extend({
  pattern: z.string().optional().describe('A JavaScript regular expression. Give this or literal.'),
  literal: z.string().optional(),
  flags: z.string().optional().describe('Any of i, m, s, g, u.'),
  limit: integer('limit', LIMITS.textMatches).optional(),
});

const group = z.string().nullable();
const found = z.object({
  text: z.string(),
  index: z.int(),
  groups: z.array(group),
  named: z.record(z.string(), group),
});

export const textOperations: Operation[] = [
  {
    method: 'post',
    path: '/v1/text/numbers',
    summary: 'The runs of digits in a text',
    body: numbersBody,
    answer: z.object({
      containsNumber: z.boolean(),
      numbers: z.array(z.object({ text: digits, index: z.int() })),
    }),
    example: { body: { text: '7th floor, room 12' } },
  },
  {
    method: 'post',
    path: '/v1/text/find',
    summary: 'The matches of a regular expression or a literal, with no backtracking',
    body: findBody,
    answer: z.object({ matches: z.array(found), truncated: z.boolean() }),
    example: { body: { text: 'due 2026-03-01', pattern: '(?<year>\\d{4})-(\\d\\d)' } },
  },
];
