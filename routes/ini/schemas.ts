import { z } from 'zod';
import { DIALECT_CHOICES, DIALECT_NAMES, DUPLICATE_POLICIES, REPEAT_POLICIES } from '../../src/ini/format';
import type { Addition, Assignment, Where } from '../../src/ini/types';
import { INI_LIMITS } from '../../src/ini/limits';
import { isRecord } from '../../src/common/records';
import { choice, flag, boundedArray } from '../../src/service/input/schemas';

const dialectOptions = {
  dialect: choice(DIALECT_CHOICES).optional(),
  filename: z.string().optional().describe('Selects the dialect by file name, unless dialect names one.'),
};
const encoding = z
  .string()
  .optional()
  .describe('The encoding of a file that has no byte-order mark, such as shift_jis.');
const inlineComments = flag.optional();
const repeatedSections = choice(REPEAT_POLICIES).optional();

const parseOptions = z.strictObject({
  ...dialectOptions,
  encoding,
  inlineComments,
  duplicates: choice(DUPLICATE_POLICIES).optional(),
  repeatedSections,
  types: flag.optional(),
});

// z.record would lose a key named __proto__.
const data = z
  .custom<object>(isRecord, 'data must be an object')
  .meta({ type: 'object', additionalProperties: true });

const SCALARS = ['string', 'number', 'boolean', 'null'];
const isScalar = (given: unknown) => given !== undefined && !isRecord(given) && !Array.isArray(given);
const isValue = (given: unknown) => (Array.isArray(given) ? given.every(isScalar) : isScalar(given));
const VALUE_SCHEMA = { type: [...SCALARS, 'array'], items: { type: SCALARS } };
// z.union would create a validation issue for each invalid element, and there may be millions.
const value = z
  .custom<Assignment['value']>(isValue, 'value must be a string, number, boolean, null or an array of them')
  .meta(VALUE_SCHEMA);
const section = z.string().optional().describe('Leave it out for the keys before the first section.');

const entries = z
  .custom<Record<string, Assignment['value']>>(
    (given) => isRecord(given) && Object.values(given).every(isValue),
    'entries must be an object of values',
  )
  .meta({ type: 'object', additionalProperties: VALUE_SCHEMA });
const where = z
  .custom<Where>(
    (given) => isRecord(given) && Object.values(given).every(isScalar),
    'where must be an object of single values',
  )
  .meta({
    type: 'object',
    additionalProperties: { type: SCALARS },
    description: 'Selects the blocks of a repeated section whose keys have these values.',
  })
  .optional();
const raw = flag.optional().describe("Writes the value's characters as they are, with no quoting.");
const assignment = z.strictObject({ section, key: z.string(), value, raw, where });
const removal = assignment.omit({ raw: true }).partial();
const addition = assignment
  .partial()
  .extend({ entries: entries.optional() })
  .refine(
    (given) => given.entries ?? (given.key !== undefined && given.value !== undefined),
    'give key and value, or entries',
  )
  .transform((given) => given as Addition);

const text = '; database\n[db]\nport = 5432\n';
const dialect = z.enum(DIALECT_NAMES);
const warnings = z.array(z.object({ line: z.int(), code: z.string(), message: z.string() }));

export const parse = {
  summary:
    'Parses an INI file. Send the file itself with options in the query, or JSON with the file in text',
  parameters: parseOptions,
  body: parseOptions.extend({ text: z.string() }),
  fileExample: text,
  exactNumbers: true,
  response: z.object({ dialect, encoding: z.string(), data, warnings, moreWarnings: z.int().optional() }),
  example: { body: { text } },
  errors: ['invalid_ini' as const],
};

export const stringify = {
  summary: 'Writes INI text that parses back to the same data',
  body: z.strictObject({ data, ...dialectOptions, repeatedSections }),
  exactNumbers: true,
  response: z.object({ text: z.string(), dialect: dialect.optional() }),
  example: { body: { data: { db: { port: 5432 } } } },
};

// Line breaks are allowed, because the base64 command writes them.
const isBase64 = (given: string) =>
  !/[^\w+/=\s-]|=\s*[\w+/-]/.test(given) && given.replace(/[\s=]/g, '').length % 4 !== 1;
const base64 = z
  .string()
  .refine(isBase64, 'base64 is malformed')
  .describe("The file's bytes, in place of text.");

export const edit = {
  summary: 'Removes, sets and adds keys and blocks, and leaves the rest of the file as it was',
  body: z
    .strictObject({
      text: z.string().optional(),
      base64: base64.optional(),
      ...dialectOptions,
      encoding,
      inlineComments,
      remove: boundedArray(removal, INI_LIMITS.changes).optional(),
      set: boundedArray(assignment, INI_LIMITS.changes).optional(),
      add: boundedArray(addition, INI_LIMITS.changes).optional(),
    })
    .refine((given) => (given.text === undefined) !== (given.base64 === undefined), {
      path: ['text'],
      message: 'give either text or base64',
    }),
  exactNumbers: true,
  response: z.object({ text: z.string(), base64, dialect, warnings }).partial(),
  example: { body: { text, set: [{ section: 'db', key: 'port', value: 6432 }] } },
  errors: ['invalid_ini' as const],
};
