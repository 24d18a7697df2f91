import { z } from 'zod';
import { LIMITS } from '../../src/limits';
import { bigInteger, digits, inOrder, integer } from '../support/fields';
import type { Operation } from '../support/operation';

export const listParameters = z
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
  });

export const countParameters = z
  .strictObject({ from: integer('from', LIMITS.primeCount).default(0), to: integer('to', LIMITS.primeCount) })
  .check(inOrder);

export const nthParameters = z.strictObject({ k: integer('k', LIMITS.primeIndex) });
export const checkParameters = z.strictObject({ n: bigInteger('n', LIMITS.primeCheck) });
export const factorsParameters = z.strictObject({ n: bigInteger('n', LIMITS.factoring) });

const counted = z.object({ from: z.int(), to: z.int(), count: z.int() });

export const primeOperations: Operation[] = [
  {
    method: 'get',
    path: '/v1/primes',
    summary: 'The primes of a range, streamed. With limit, one page of them',
    parameters: listParameters,
    answer: counted.extend({ primes: z.array(z.int()), next: z.int().nullable().optional() }),
    otherType: 'text/plain',
    example: { parameters: { to: 100 } },
  },
  {
    method: 'get',
    path: '/v1/primes/count',
    summary: 'How many primes a range has',
    parameters: countParameters,
    answer: counted,
    example: { parameters: { to: 1_000_000 } },
  },
  {
    method: 'get',
    path: '/v1/primes/nth/:k',
    summary: 'The k-th prime',
    parameters: nthParameters,
    answer: z.object({ k: z.int(), prime: z.int() }),
    example: { parameters: { k: 25 } },
  },
  {
    method: 'get',
    path: '/v1/primes/check/:n',
    summary: 'Whether n is prime. proven is false only for a probable prime above 2^64',
    parameters: checkParameters,
    answer: z.object({ n: digits, prime: z.boolean(), proven: z.boolean() }),
    example: { parameters: { n: '97' } },
  },
  {
    method: 'get',
    path: '/v1/primes/factors/:n',
    summary: 'The prime factors of n',
    parameters: factorsParameters,
    answer: z.object({ n: digits, factors: z.array(z.object({ prime: digits, exponent: z.int() })) }),
    example: { parameters: { n: '360' } },
  },
];
