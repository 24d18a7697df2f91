import { spend } from '../effort';
import { exactRoot, gcd } from './arithmetic';
import { tryCurve } from './elliptic-curve';
import { isPrime } from './primality';
import { primesUpTo } from './sieve';

export interface PrimeFactor {
  prime: bigint;
  exponent: number;
}

const TRIAL_BOUND = 1000;
const RHO_STEPS = 4096;

export function factorise(n: bigint): PrimeFactor[] {
  const primes: bigint[] = [];
  for (const small of primesUpTo(TRIAL_BOUND)) {
    for (const prime = BigInt(small); n % prime === 0n; n /= prime) primes.push(prime);
  }
  primes.push(...largeFactors(n).sort((a, b) => (a < b ? -1 : 1)));
  return [...new Set(primes)].map((prime) => ({ prime, exponent: primes.filter((p) => p === prime).length }));
}

function largeFactors(n: bigint): bigint[] {
  if (n === 1n) return [];
  if (isPrime(n)) return [n];
  const divisor = exactRoot(n) ?? properDivisor(n);
  return [...largeFactors(divisor), ...largeFactors(n / divisor)];
}

/** Rho separates small factors, which a curve would find all at once. Curves reach the large ones. */
function properDivisor(n: bigint): bigint {
  let divisor = tryRho(n, 1n);
  for (let attempt = 6n; divisor === 1n || divisor === n; attempt++) {
    spend(3000);
    divisor = divisor === n ? tryRho(n, attempt) : tryCurve(n, attempt);
  }
  return divisor;
}

/** A short run of Pollard's rho with Brent's cycle search. Returns 1 or n on a miss. */
function tryRho(n: bigint, increment: bigint): bigint {
  let [anchor, walker, product] = [2n, 2n, 1n];
  for (let step = 1; step <= RHO_STEPS; step++) {
    spend(0.3);
    walker = (walker * walker + increment) % n;
    const next = (product * (walker - anchor)) % n;
    if (next === 0n) return product === 1n ? n : gcd(product, n);
    product = next;
    if ((step & (step - 1)) === 0) {
      if (gcd(product, n) !== 1n) break;
      anchor = walker;
    }
  }
  return gcd(product, n);
}
