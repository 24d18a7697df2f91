import { z } from 'zod';
import { PRIME_LIMITS } from '../../src/primes/limits';
import { COUNT_LIMIT, isCountable } from '../../src/primes/count';
import { FORMULA_EXAMPLES, readFormula } from '../../src/primes/formula';
import { digits, checkRangeOrder, integer, readWith } from '../../src/service/input/schemas';

function formula(range: { max: bigint; stated: string }) {
  const description = `A whole number, up to ${range.stated}. It may be written as ${FORMULA_EXAMPLES}.`;
  return readWith('n', (input) => readFormula(input, 'n', range)).meta({ type: 'string', description });
}

const counted = z.object({ from: z.int(), to: z.int(), count: z.int() });

export const list = {
  summary: 'The primes in a range, streamed. With limit, one page of them',
  parameters: z
    .strictObject({
      from: integer('from', PRIME_LIMITS.bound).default(0),
      to: integer('to', PRIME_LIMITS.bound).optional(),
      limit: integer('limit', PRIME_LIMITS.page).optional(),
    })
    .check(checkRangeOrder)
    .refine(({ to, limit }) => to !== undefined || limit !== undefined, {
      path: ['to'],
      message: 'to is required, unless limit is given',
    })
    .refine(({ from, to = from, limit }) => limit !== undefined || to - from <= PRIME_LIMITS.span, {
      path: ['to'],
      message: `to − from is past the limit of ${PRIME_LIMITS.span}: give a limit and read it in pages`,
      params: { code: 'limit_exceeded' },
    }),
  response: counted.extend({ primes: z.array(z.int()), next: z.int().nullable().optional() }),
  otherType: 'text/plain',
  example: { parameters: { to: 100 } },
};

export const count = {
  summary: 'The number of primes in a range',
  parameters: z
    .strictObject({
      from: integer('from', PRIME_LIMITS.bound).default(0),
      to: integer('to', PRIME_LIMITS.bound),
    })
    .check(checkRangeOrder)
    .refine(({ from, to }) => isCountable(from, to), {
      path: ['to'],
      message: COUNT_LIMIT,
      params: { code: 'limit_exceeded' },
    }),
  response: counted,
  example: { parameters: { to: 1_000_000 } },
};

export const nth = {
  operationId: 'getPrimesNth',
  summary: 'The k-th prime',
  parameters: z.strictObject({ k: integer('k', PRIME_LIMITS.index) }),
  response: z.object({ k: z.int(), prime: z.int() }),
  example: { parameters: { k: 25 } },
};

export const check = {
  operationId: 'getPrimesCheck',
  summary: 'Whether n is prime. proven is false only for a probable prime above 2^64',
  parameters: z.strictObject({ n: formula(PRIME_LIMITS.check) }),
  response: z.object({ n: digits, prime: z.boolean(), proven: z.boolean() }),
  example: { parameters: { n: '97' } },
};

export const next = {
  operationId: 'getPrimesNext',
  summary: 'The smallest prime above n',
  parameters: z.strictObject({ n: formula(PRIME_LIMITS.neighbour) }),
  response: z.object({ n: digits, prime: digits, proven: z.boolean() }),
  example: { parameters: { n: '100' } },
};

export const previous = {
  ...next,
  operationId: 'getPrimesPrevious',
  summary: 'The largest prime below n, or null',
  response: next.response.extend({ prime: digits.nullable() }),
};

export const factors = {
  operationId: 'getPrimesFactors',
  summary:
    'The prime factors of n. Responds with 422 if it cannot split a composite factor of over 60 digits',
  parameters: z.strictObject({ n: formula(PRIME_LIMITS.factoring) }),
  response: z.object({ n: digits, factors: z.array(z.object({ prime: digits, exponent: z.int() })) }),
  example: { parameters: { n: '360' } },
};
