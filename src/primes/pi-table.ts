import type { CountedWheel } from './counted-wheel';
import { WHEEL_PRIMES } from './wheel';

/** Sums π over quotients. Most are small, and are looked up. The others are counted on a finished wheel. */
export class PiTable {
  private readonly table: Int32Array;

  /** `primes` reach at least to `limit`. The wheel holds just the primes above 5. */
  constructor(
    private readonly limit: number,
    private readonly primes: Int32Array,
    private readonly wheel: CountedWheel,
  ) {
    this.table = new Int32Array(limit + 1);
    for (let i = 0; primes[i] <= limit; i++) this.table.fill(i + 1, primes[i], primes[i + 1]);
  }

  /** For n up to the limit. */
  pi(n: number): number {
    return this.table[Math.floor(n)];
  }

  /** The sum of π(x / primes[i]) for start ≤ i < end. */
  sum(x: number, start: number, end: number): number {
    const { limit, primes, table, wheel } = this;
    const largestDivisor = x / (limit + 1);
    const firstSmall = largestDivisor > limit ? end : Math.min(end, Math.max(start, this.pi(largestDivisor)));
    let sum = wheel.sumOfRanks(x, primes, start, firstSmall) + WHEEL_PRIMES.length * (firstSmall - start);
    for (let i = firstSmall; i < end; i++) sum += table[(x / primes[i]) | 0];
    return sum;
  }
}
