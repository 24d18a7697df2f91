import { isPrime } from './primality';
import { primesUpTo } from './sieve';

const SIEVE_FROM = 2n ** 53n;

/** The nearest prime above n or, with a `direction` of −1, below it. In that case n must be at least 3. */
export function neighbourOf(n: bigint, direction: 1 | -1): bigint {
  const step = BigInt(direction);
  if (n < SIEVE_FROM) {
    do n += step;
    while (!isPrime(n));
    return n;
  }
  // Primes lie about 0.7 × bits apart, and a test costs about bits^2.5, which is what sieving may save.
  const bits = n.toString(16).length * 4;
  const primes = primesUpTo(Math.min(2 ** 20, bits ** 2.5 / 100));
  const width = 4 * bits;
  for (; ; n += step * BigInt(width)) {
    // Index i stands for n + direction × i.
    const isComposite = new Uint8Array(width + 1);
    for (const prime of primes) {
      const past = Number(n % BigInt(prime));
      for (let i = direction > 0 ? prime - past : past; i <= width; i += prime) isComposite[i] = 1;
    }
    for (let i = 1; i <= width; i++) {
      if (isComposite[i]) continue;
      const candidate = n + step * BigInt(i);
      if (isPrime(candidate)) return candidate;
    }
  }
}
