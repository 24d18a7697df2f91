import { z } from 'zod';
import { DIALECT_NAMES, DUPLICATE_POLICIES } from '../../src/ini/syntax';
import type { Assignment } from '../../src/ini/types';
import { LIMITS } from '../../src/limits';
import { isRecord } from '../../src/records';
import { choice, flag, listOf } from '../support/fields';

const dialect = choice(DIALECT_NAMES).optional();
const inlineComments = flag.optional();

const parseOptions = z.strictObject({
  dialect,
  encoding: z.string().optional().describe('For a file with no byte-order mark, such as shift_jis.'),
  inlineComments,
  duplicates: choice(DUPLICATE_POLICIES).optional(),
  types: flag.optional(),
});

// z.record would lose a key named __proto__.
const data = z.custom<object>(isRecord, 'data must be an object').meta({ type: 'object' });

const SCALARS = ['string', 'number', 'boolean', 'null'];
const isScalar = (given: unknown) => given !== undefined && !isRecord(given) && !Array.isArray(given);
// A union would make a fault of each bad element, and there may be millions.
const value = z
  .custom<Assignment['value']>(
    (given) => (Array.isArray(given) ? given.every(isScalar) : isScalar(given)),
    'value must be a string, number, boolean, null or an array of them',
  )
  .meta({ type: [...SCALARS, 'array'], items: { type: SCALARS } });
const section = z.string().optional().describe('Leave it out for the keys before the first section.');

const text = '; database\n[db]\nport = 5432\n';
const written = z.object({ text: z.string() });

export const parse = {
  summary: "Reads an INI file: its bytes with options in the query, or JSON with the file's text",
  parameters: parseOptions,
  body: parseOptions.extend({ text: z.string() }),
  fileExample: text,
  answer: z.object({
    dialect: z.enum(DIALECT_NAMES),
    encoding: z.string(),
    data,
    warnings: z.array(z.object({ line: z.int(), code: z.string(), message: z.string() })),
    moreWarnings: z.int().optional(),
  }),
  example: { body: { text } },
  errors: ['invalid_ini' as const],
};

export const stringify = {
  summary: 'Writes INI text that parses back to the same data',
  body: z.strictObject({ data, dialect }),
  answer: written,
  example: { body: { data: { db: { port: 5432 } } } },
};

export const edit = {
  summary: 'Sets and removes keys, and leaves the rest of the text as it was',
  body: z.strictObject({
    text: z.string(),
    dialect,
    inlineComments,
    set: listOf(z.strictObject({ section, key: z.string(), value }), LIMITS.iniChanges).optional(),
    remove: listOf(z.strictObject({ section, key: z.string().optional() }), LIMITS.iniChanges).optional(),
  }),
  answer: written,
  example: { body: { text, set: [{ section: 'db', key: 'port', value: 6432 }] } },
  errors: ['invalid_ini' as const],
};
