import { exactRoot } from '../arithmetic';
import { PRIME_LIMITS } from '../limits';
import { isPrime } from '../primality';
import { primesUpTo } from '../sieve';
import { DivisorSearch } from './divisor-search';
import { divideOut, smallFactorsOf, TRIAL_BOUND } from './small-factors';

/** One prime power in the result of `Primes.factors`. */
export interface PrimeFactor {
  /** The prime. Above 2^64 it is a probable prime. */
  prime: bigint;
  /** How many times the prime divides the number: 1 or more. */
  exponent: number;
}

/** For a long number, a division costs little beside any other step. */
const LONG_TRIAL_BOUND = 2 ** 17;

export function factorise(n: bigint): PrimeFactor[] {
  const isLong = String(n).length > PRIME_LIMITS.sievedDigits;
  const small = smallFactorsOf(n, isLong ? LONG_TRIAL_BOUND : TRIAL_BOUND);
  const large = largeFactors(small.rest, new DivisorSearch()).sort((a, b) => (a < b ? -1 : 1));
  const primes = [...small.primes, ...large];
  if (primes.reduce((product, prime) => product * prime, 1n) !== n)
    throw new Error(`the factors of ${n} do not multiply back`);

  const exponents = new Map<bigint, number>();
  for (const prime of primes) exponents.set(prime, (exponents.get(prime) ?? 0) + 1);
  return Array.from(exponents, ([prime, exponent]) => ({ prime, exponent }));
}

function largeFactors(n: bigint, search: DivisorSearch): bigint[] {
  if (n === 1n) return [];
  if (isPrime(n)) return [n];
  // The sieve cannot split a power of one prime.
  for (const power of primesUpTo(n.toString(2).length / Math.log2(TRIAL_BOUND))) {
    const root = exactRoot(n, power);
    if (root) return Array<bigint[]>(power).fill(largeFactors(root, search)).flat();
  }

  const divisor = search.divisorOf(n);
  const primes = largeFactors(divisor, search);
  // A prime may divide n more than once, and need not be looked for again.
  const repeats = divideOut(n / divisor, new Set(primes));
  return [...primes, ...repeats.primes, ...largeFactors(repeats.rest, search)];
}
