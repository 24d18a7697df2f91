import { LimitExceededError } from '../errors';
import { readInteger, readRange } from '../common/integer';
import { PRIME_LIMITS } from './limits';
import { COUNT_LIMIT, countBetween, isCountable } from './count';
import { factorise, type PrimeFactor } from './factoring';
import { readFormula } from './formula';
import { neighbourOf } from './neighbours';
import { nthPrime } from './nth';
import { isPrime } from './primality';
import { listOf, segments } from './sieve';
import { isSmallPrime } from './small-primality';

export type { PrimeFactor };

/**
 * Lists, counts and tests primes, and factors integers. All methods are synchronous, and ranges include both
 * ends. Where `n` may be a string, it holds digits or a formula such as `'2^127-1'`, `'2**127-1'`,
 * `'3*2^100+1'`, `'1e9+7'` or `'50!+1'`.
 */
export class Primes {
  /**
   * Returns the primes from `from` to `to`, both included, in ascending order. They are sieved as the
   * iteration goes on, and the result can be iterated more than once.
   * @throws {InvalidInputError} If either end is negative or not an integer, or `from` is greater than `to`.
   * @throws {LimitExceededError} If either end is 2^53 or more.
   * @example [...Primes.between(0, 10)] // [2, 3, 5, 7]
   */
  static between(this: void, from: number, to: number): Iterable<number> {
    const range = readRange(from, to, PRIME_LIMITS.bound);
    return {
      *[Symbol.iterator]() {
        for (const segment of segments(...range, 1024)) yield* listOf(segment);
      },
    };
  }

  /**
   * Counts the primes from `options.from`, which defaults to 0, up to and including `to`.
   * @throws {InvalidInputError} If either end is negative or not an integer, or `from` is greater than `to`.
   * @throws {LimitExceededError} If either end is 2^53 or more, or if `to` is greater than 10^14 and the ends
   * are more than 10^10 apart.
   * @example Primes.count(100) // 25
   */
  static count(
    this: void,
    to: number,
    options?: {
      /** The start of the range, which is included. Defaults to 0. */
      from?: number;
    },
  ): number {
    const range = readRange(options?.from ?? 0, to, PRIME_LIMITS.bound);
    if (!isCountable(...range)) throw new LimitExceededError(COUNT_LIMIT);
    return countBetween(...range);
  }

  /**
   * Returns the k-th prime, counting from 1: `nth(1)` is 2.
   * @throws {InvalidInputError} If `k` is less than 1 or not an integer.
   * @throws {LimitExceededError} If `k` is greater than 10^12.
   * @example Primes.nth(25) // 97
   */
  static nth(this: void, k: number): number {
    return nthPrime(readInteger(k, 'k', PRIME_LIMITS.index));
  }

  /**
   * Tests whether n is prime, with the Baillie–PSW test. The result is proven below 2^64; above that, `true`
   * means a probable prime.
   * @param n A number, a bigint, or a string such as `'2^127-1'`.
   * @throws {InvalidInputError} If `n` is negative, is not an integer or a known formula, or is a `number` of
   * 2^53 or more, which may have been rounded.
   * @throws {LimitExceededError} If `n` has more than 1,300 digits.
   * @example Primes.isPrime(2n ** 127n - 1n) // true
   */
  static isPrime(this: void, n: number | bigint | string): boolean {
    if (Number.isSafeInteger(n) && (n as number) >= 0) return isSmallPrime(n as number);
    return isPrime(readFormula(n, 'n', PRIME_LIMITS.check));
  }

  /**
   * Returns the smallest prime greater than n. Above 2^64 it is a probable prime.
   * @param n A number, a bigint, or a string such as `'2^127-1'`.
   * @throws {InvalidInputError} If `n` is negative, is not an integer or a known formula, or is a `number` of
   * 2^53 or more, which may have been rounded.
   * @throws {LimitExceededError} If `n` has more than 620 digits.
   * @example Primes.next(13) // 17n
   */
  static next(this: void, n: number | bigint | string): bigint {
    return neighbourOf(readFormula(n, 'n', PRIME_LIMITS.neighbour), 1);
  }

  /**
   * Returns the largest prime less than n, or `null` if n is 2 or less. Above 2^64 it is a probable prime.
   * @param n A number, a bigint, or a string such as `'2^127-1'`.
   * @throws {InvalidInputError} If `n` is negative, is not an integer or a known formula, or is a `number` of
   * 2^53 or more, which may have been rounded.
   * @throws {LimitExceededError} If `n` has more than 620 digits.
   * @example Primes.previous(13) // 11n
   */
  static previous(this: void, n: number | bigint | string): bigint | null {
    const above = readFormula(n, 'n', PRIME_LIMITS.neighbour);
    return above < 3n ? null : neighbourOf(above, -1);
  }

  /**
   * Returns the prime factors of n with their exponents, smallest first. For 1 the array is empty. A number
   * of up to 60 digits is always factored completely.
   * @param n A number, a bigint, or a string such as `'2^127-1'`.
   * @throws {InvalidInputError} If `n` is less than 1, is not an integer or a known formula, or is a `number`
   * of 2^53 or more, which may have been rounded.
   * @throws {LimitExceededError} If `n` has more than 1,300 digits, or if a search of bounded length leaves a
   * composite factor of more than 60 digits.
   * @example Primes.factors(12) // [{ prime: 2n, exponent: 2 }, { prime: 3n, exponent: 1 }]
   */
  static factors(this: void, n: number | bigint | string): PrimeFactor[] {
    return factorise(readFormula(n, 'n', PRIME_LIMITS.factoring));
  }
}
