import { primesUpTo } from '../sieve';

/** Every number is divided by the primes up to this. */
export const TRIAL_BOUND = 1024;

/** Trial division. Gives each prime up to `bound` as often as it divides n, and the rest of n. */
export function smallFactorsOf(n: bigint, bound = TRIAL_BOUND): { primes: bigint[]; rest: bigint } {
  const primes: bigint[] = [];
  let rest = n;
  for (const small of primesUpTo(bound)) {
    const prime = BigInt(small);
    for (; rest % prime === 0n; rest /= prime) primes.push(prime);
    if (rest === 1n) break;
  }
  return { primes, rest };
}
