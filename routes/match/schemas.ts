import { z } from 'zod';
import { MATCH_LIMITS } from '../../src/match/limits';
import { SYNTAXES } from '../../src/match/syntax/names';
import { DATE_FORM, hasDateForm, instantOf } from '../../src/match/values/dates';
import { anyValue, choice, flag, boundedArray } from '../../src/service/input/schemas';

const hit = z.object({ case: z.int(), result: z.unknown(), captures: z.record(z.string(), z.unknown()) });
const misses = z.array(z.object({ case: z.int(), pointer: z.string(), message: z.string() }));
const warnings = z.array(misses.element.extend({ code: z.string() }));
const explanation = { misses: misses.optional(), warnings: warnings.optional() };

export const matchResult = z.union([
  hit.extend({ matched: z.literal(true), ...explanation }),
  z.object({ matched: z.literal(false), ...explanation }),
  z.object({ matched: z.boolean(), matches: z.array(hit), ...explanation }),
]);

export const matchOptions = { mode: choice(['first', 'all']).default('first'), explain: flag.default(false) };

const caseList = {
  cases: boundedArray(z.strictObject({ when: anyValue, then: z.unknown().optional() }), MATCH_LIMITS.cases),
  syntax: choice(SYNTAXES).optional().describe('The syntax of the patterns in when.'),
};

export const check = {
  summary: 'Finds unreachable cases, and patterns that look like another syntax',
  body: z.strictObject(caseList),
  exactNumbers: true,
  response: z.object({ warnings }),
  example: { body: { cases: [{ when: { total: { $gt: 0 } } }, { when: { total: { $gt: 100 } } }] } },
};

export const match = {
  summary: 'Matches a value, or a batch of values, against the cases in the request',
  body: z
    .strictObject({
      ...caseList,
      value: z.unknown().optional(),
      values: boundedArray(z.unknown(), MATCH_LIMITS.values)
        .optional()
        .describe('A batch of values, in place of value.'),
      ...matchOptions,
    })
    .refine(
      ({ value, values }) => (value === undefined) !== (values === undefined),
      'give either value or values',
    ),
  exactNumbers: true,
  response: z.union([
    matchResult,
    z.object({ results: z.array(matchResult), warnings: explanation.warnings }),
  ]),
  example: {
    body: {
      cases: [
        { when: { user: { name: '$0' }, total: { $gte: 100 } }, then: { tier: 'gold', who: '$0' } },
        { when: { $any: true }, then: 'other' },
      ],
      value: { total: 250, user: { name: 'Ada' } },
    },
  },
};

export const classify = {
  summary: 'What kind of value this is',
  body: z.strictObject({
    value: anyValue.refine((value) => !hasDateForm(value) || instantOf(value) !== undefined, DATE_FORM),
  }),
  exactNumbers: true,
  response: z.object({
    kind: z.enum(['geek', 'nerd', 'string', 'integer', 'float', 'date', 'other']),
    message: z.string(),
  }),
  example: { body: { value: 'Geek' } },
};
