import { z } from 'zod';
import { LIMITS } from '../../src/limits';
import { COUNT_LIMIT, isCountable } from '../../src/primes/count';
import { bigInteger, digits, inOrder, integer } from '../support/fields';

const counted = z.object({ from: z.int(), to: z.int(), count: z.int() });

export const list = {
  summary: 'The primes of a range, streamed. With limit, one page of them',
  parameters: z
    .strictObject({
      from: integer('from', LIMITS.primeBound).default(0),
      to: integer('to', LIMITS.primeBound).optional(),
      limit: integer('limit', LIMITS.primePage).optional(),
    })
    .check(inOrder)
    .refine(({ to, limit }) => to !== undefined || limit !== undefined, {
      path: ['to'],
      message: 'to is required, unless limit is given',
    })
    .refine(({ from, to = from, limit }) => limit !== undefined || to - from <= LIMITS.primeSpan, {
      path: ['to'],
      message: `to − from is past the limit of ${LIMITS.primeSpan}: give a limit and read it in pages`,
      params: { code: 'limit_exceeded' },
    }),
  answer: counted.extend({ primes: z.array(z.int()), next: z.int().nullable().optional() }),
  otherType: 'text/plain',
  example: { parameters: { to: 100 } },
};

export const count = {
  summary: 'How many primes a range has',
  parameters: z
    .strictObject({
      from: integer('from', LIMITS.primeBound).default(0),
      to: integer('to', LIMITS.primeBound),
    })
    .check(inOrder)
    .refine(({ from, to }) => isCountable(from, to), {
      path: ['to'],
      message: COUNT_LIMIT,
      params: { code: 'limit_exceeded' },
    }),
  answer: counted,
  example: { parameters: { to: 1_000_000 } },
};

export const nth = {
  summary: 'The k-th prime',
  parameters: z.strictObject({ k: integer('k', LIMITS.primeIndex) }),
  answer: z.object({ k: z.int(), prime: z.int() }),
  example: { parameters: { k: 25 } },
};

export const check = {
  summary: 'Whether n is prime. proven is false only for a probable prime above 2^64',
  parameters: z.strictObject({ n: bigInteger('n', LIMITS.primeCheck) }),
  answer: z.object({ n: digits, prime: z.boolean(), proven: z.boolean() }),
  example: { parameters: { n: '97' } },
};

export const next = {
  summary: 'The least prime above n',
  parameters: z.strictObject({ n: bigInteger('n', LIMITS.primeNeighbour) }),
  answer: z.object({ n: digits, prime: digits, proven: z.boolean() }),
  example: { parameters: { n: '100' } },
};

export const previous = {
  ...next,
  summary: 'The greatest prime below n, or null',
  answer: next.answer.extend({ prime: digits.nullable() }),
};

export const factors = {
  summary: 'The prime factors of n',
  parameters: z.strictObject({ n: bigInteger('n', LIMITS.factoring) }),
  answer: z.object({ n: digits, factors: z.array(z.object({ prime: digits, exponent: z.int() })) }),
  example: { parameters: { n: '360' } },
};
