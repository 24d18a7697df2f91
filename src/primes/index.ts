import { readBigInteger, readInteger, readRange } from '../integer';
import { LIMITS } from '../limits';
import { countBetween } from './count';
import { factorise, type PrimeFactor } from './factorise';
import { nthPrime } from './nth';
import { isPrime } from './primality';
import { listOf, segments } from './sieve';

export type { PrimeFactor };

/** Prime numbers. Ranges include both ends. */
export class Primes {
  /**
   * The primes of a range below 2^53, sieved as they are read.
   * @example [...Primes.between(0, 10)] // [2, 3, 5, 7]
   */
  static between(this: void, from: number, to: number): Iterable<number> {
    const range = readRange(from, to, LIMITS.primeBound);
    return {
      *[Symbol.iterator]() {
        for (const segment of segments(...range, 1024)) yield* listOf(segment);
      },
    };
  }

  /**
   * How many primes there are up to `to`, which is at most 10^14.
   * @example Primes.count(100) // 25
   */
  static count(this: void, to: number, options?: { from?: number }): number {
    return countBetween(...readRange(options?.from ?? 0, to, LIMITS.primeCount));
  }

  /** @example Primes.nth(25) // 97 */
  static nth(this: void, k: number): number {
    return nthPrime(readInteger(k, 'k', LIMITS.primeIndex));
  }

  /**
   * Baillie–PSW, for up to 1,300 digits. Proven below 2^64; above that, `true` means a probable prime.
   * @example Primes.isPrime(2n ** 127n - 1n) // true
   */
  static isPrime(this: void, n: number | bigint | string): boolean {
    return isPrime(readBigInteger(n, 'n', LIMITS.primeCheck));
  }

  /**
   * The prime factors of a number from 1 to 10^24, smallest first.
   * @example Primes.factors(12) // [{ prime: 2n, exponent: 2 }, { prime: 3n, exponent: 1 }]
   */
  static factors(this: void, n: number | bigint | string): PrimeFactor[] {
    return factorise(readBigInteger(n, 'n', LIMITS.factoring));
  }
}
