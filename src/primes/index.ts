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
 * Prime numbers. Ranges include both ends. A large n may be written as `'2^127-1'`, `'2**127-1'`, `'3*2^100+1'`,
 * `'1e9+7'` or `'50!+1'`.
 */
export class Primes {
  /**
   * The primes of a range below 2^53, sieved as they are read.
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
   * How many primes there are up to `to`, which is at most 10^14, or in a range of up to 10^10 below 2^53.
   * @example Primes.count(100) // 25
   */
  static count(this: void, to: number, options?: { from?: number }): number {
    const range = readRange(options?.from ?? 0, to, PRIME_LIMITS.bound);
    if (!isCountable(...range)) throw new LimitExceededError(COUNT_LIMIT);
    return countBetween(...range);
  }

  /** @example Primes.nth(25) // 97 */
  static nth(this: void, k: number): number {
    return nthPrime(readInteger(k, 'k', PRIME_LIMITS.index));
  }

  /**
   * Baillie–PSW, for up to 1,300 digits. Proven below 2^64; above that, `true` means a probable prime.
   * @example Primes.isPrime(2n ** 127n - 1n) // true
   */
  static isPrime(this: void, n: number | bigint | string): boolean {
    if (Number.isSafeInteger(n) && (n as number) >= 0) return isSmallPrime(n as number);
    return isPrime(readFormula(n, 'n', PRIME_LIMITS.check));
  }

  /**
   * The least prime above n, which has up to 620 digits. Past 2^64 it is a probable prime.
   * @example Primes.next(13) // 17n
   */
  static next(this: void, n: number | bigint | string): bigint {
    return neighbourOf(readFormula(n, 'n', PRIME_LIMITS.neighbour), 1);
  }

  /**
   * The greatest prime below n, or null if there is none.
   * @example Primes.previous(13) // 11n
   */
  static previous(this: void, n: number | bigint | string): bigint | null {
    const above = readFormula(n, 'n', PRIME_LIMITS.neighbour);
    return above < 3n ? null : neighbourOf(above, -1);
  }

  /**
   * The prime factors of a number of up to 1,300 digits, smallest first. It throws `LimitExceededError` if a
   * bounded search leaves a composite of more than 60 digits.
   * @example Primes.factors(12) // [{ prime: 2n, exponent: 2 }, { prime: 3n, exponent: 1 }]
   */
  static factors(this: void, n: number | bigint | string): PrimeFactor[] {
    return factorise(readFormula(n, 'n', PRIME_LIMITS.factoring));
  }
}
