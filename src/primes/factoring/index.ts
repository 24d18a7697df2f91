import { exactRoot } from '../arithmetic';
import { isPrime } from '../primality';
import { primesUpTo } from '../sieve';
import { tryCurve } from './elliptic-curve';
import { tryQuadraticSieve } from './quadratic-sieve';
import { tryRho, trySmallRho } from './rho';

export interface PrimeFactor {
  prime: bigint;
  exponent: number;
}

const TRIAL_BOUND = 1024;

export function factorise(n: bigint): PrimeFactor[] {
  const primes: bigint[] = [];
  let rest = n;
  for (const small of primesUpTo(TRIAL_BOUND)) {
    for (const prime = BigInt(small); rest % prime === 0n; rest /= prime) primes.push(prime);
  }
  primes.push(...largeFactors(rest).sort((a, b) => (a < b ? -1 : 1)));
  if (primes.reduce((product, prime) => product * prime, 1n) !== n)
    throw new Error(`the factors of ${n} do not multiply back`);
  return [...new Set(primes)].map((prime) => ({ prime, exponent: primes.filter((p) => p === prime).length }));
}

function largeFactors(n: bigint): bigint[] {
  if (n === 1n) return [];
  if (isPrime(n)) return [n];
  // The sieve cannot split a power of one prime.
  for (const power of primesUpTo(n.toString(2).length / Math.log2(TRIAL_BOUND))) {
    const root = exactRoot(n, power);
    if (root) return Array<bigint[]>(power).fill(largeFactors(root)).flat();
  }
  const divisors = divisorsOf(n);
  let divisor = 1n;
  while (divisor === 1n || divisor === n) divisor = divisors.next().value;
  return [...largeFactors(divisor), ...largeFactors(n / divisor)];
}

/** Divisors, most of them 1 or n. Each method gets a small part of the time that the next would take. */
function* divisorsOf(n: bigint): Generator<bigint, never> {
  if (n <= Number.MAX_SAFE_INTEGER)
    for (let increment = 1; ; increment++) yield trySmallRho(Number(n), increment);
  const digits = String(n).length;
  yield tryRho(n, 1n, digits < 30 ? 512 : 4096);
  let sigma = 6n;
  for (const curves = 2 ** ((digits - 38) / 4); sigma - 5n <= curves; sigma++) {
    yield tryCurve(n, sigma);
  }
  // Each miss makes the next factor base larger.
  for (let scale = 1; ; scale *= 1.5) yield tryQuadraticSieve(n, scale);
}
