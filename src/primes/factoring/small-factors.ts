import { primesUpTo } from '../sieve';

/** Every number is divided by the primes up to this. */
export const TRIAL_BOUND = 1024;

/** Each prime as often as it divides a number, and what is left of that number. */
interface Division {
  primes: bigint[];
  rest: bigint;
}

/** Trial division by the primes up to `bound`. */
export function smallFactorsOf(n: bigint, bound = TRIAL_BOUND): Division {
  return divideOut(n, primesUpTo(bound));
}

export function divideOut(n: bigint, candidates: Iterable<number | bigint>): Division {
  const primes: bigint[] = [];
  let rest = n;
  for (const candidate of candidates) {
    const prime = BigInt(candidate);
    while (rest % prime === 0n) {
      primes.push(prime);
      rest /= prime;
    }
    if (rest === 1n) break;
  }
  return { primes, rest };
}
