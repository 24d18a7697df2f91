import { z } from 'zod';
import { DIALECT_NAMES, DUPLICATE_POLICIES } from '../../src/ini/syntax';
import { LIMITS } from '../../src/limits';
import { isRecord } from '../../src/records';
import { choice, flag, listOf } from '../support/fields';
import type { Operation } from '../support/operation';

const dialect = choice(DIALECT_NAMES).optional();
const inlineComments = flag.optional();

export const parseOptions = z.strictObject({
  dialect,
  encoding: z.string().optional().describe('For a file with no byte-order mark, such as shift_jis.'),
  inlineComments,
  duplicates: choice(DUPLICATE_POLICIES).optional(),
  types: flag.optional(),
});

export const parseBody = parseOptions.extend({ text: z.string() });

// z.record would lose a key named __proto__.
const data = z.custom<object>(isRecord, 'data must be an object').meta({ type: 'object' });

export const stringifyBody = z.strictObject({ data, dialect });

const scalar = z.union([z.string(), z.number(), z.bigint().meta({ type: 'integer' }), z.boolean(), z.null()]);
const section = z.string().optional().describe('Leave it out for the keys before the first section.');
const value = z.union(
  [scalar, z.array(scalar)],
  'value must be a string, number, boolean, null or an array of them',
);

export const editBody = z.strictObject({
  text: z.string(),
  dialect,
  inlineComments,
  set: listOf(z.strictObject({ section, key: z.string(), value }), LIMITS.iniChanges).optional(),
  remove: listOf(z.strictObject({ section, key: z.string().optional() }), LIMITS.iniChanges).optional(),
});

const text = '; database\n[db]\nport = 5432\n';
const written = z.object({ text: z.string() });

export const iniOperations: Operation[] = [
  {
    method: 'post',
    path: '/v1/ini/parse',
    summary: "Reads an INI file: its bytes with options in the query, or JSON with the file's text",
    parameters: parseOptions,
    body: parseBody,
    fileExample: text,
    answer: z.object({
      dialect: z.enum(DIALECT_NAMES),
      encoding: z.string(),
      data,
      warnings: z.array(z.object({ line: z.int(), code: z.string(), message: z.string() })),
      moreWarnings: z.int().optional(),
    }),
    example: { body: { text } },
    errors: ['invalid_ini'],
  },
  {
    method: 'post',
    path: '/v1/ini/stringify',
    summary: 'Writes INI text that parses back to the same data',
    body: stringifyBody,
    answer: written,
    example: { body: { data: { db: { port: 5432 } } } },
  },
  {
    method: 'post',
    path: '/v1/ini/edit',
    summary: 'Sets and removes keys, and leaves the rest of the text as it was',
    body: editBody,
    answer: written,
    example: { body: { text, set: [{ section: 'db', key: 'port', value: 6432 }] } },
    errors: ['invalid_ini'],
  },
];
