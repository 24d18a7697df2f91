import { countUpTo } from './count';
import { listOf, primesUpTo, sieve } from './sieve';

/** Counts the primes to an estimate, then sieves the short way from there, forwards or back. */
export function nthPrime(k: number): number {
  if (k <= 1000) return primesUpTo(8000)[k - 1];
  let edge = estimate(k);
  let count = countUpTo(edge);
  const span = Math.ceil(Math.sqrt(edge));
  for (; count < k; edge += span) {
    const primes = listOf(sieve(edge + 1, edge + span));
    if (count + primes.length >= k) return primes[k - count - 1];
    count += primes.length;
  }
  for (; ; edge -= span) {
    const primes = listOf(sieve(edge - span + 1, edge));
    count -= primes.length;
    if (count < k) return primes[k - count - 1];
  }
}

/** Solves li(x) − li(√x) / 2 = k by Newton's method. Only speed depends on its accuracy. */
function estimate(k: number): number {
  let x = k * Math.log(k);
  for (let step = 0; step < 8; step++) {
    x -= (logarithmicIntegral(x) - logarithmicIntegral(Math.sqrt(x)) / 2 - k) * Math.log(x);
  }
  return Math.floor(x);
}

function logarithmicIntegral(x: number): number {
  const EULER_GAMMA = 0.5772156649015329;
  const log = Math.log(x);
  let sum = EULER_GAMMA + Math.log(log);
  let term = 1;
  for (let n = 1; n < 150; n++) {
    term *= log / n;
    sum += term / n;
  }
  return sum;
}
