import { primesUpTo } from '../sieve';
import { smallJacobi } from '../small-primality';

/* Primes here are below 2^26, so a product of two residues is exact in a double. */

export interface FactorBase {
  /** The number times a small multiplier, which makes more small primes useful. */
  target: bigint;
  /** The primes modulo which the target is a square, and a square root for each. */
  primes: Int32Array;
  roots: Int32Array;
}

const MULTIPLIERS = [
  1, 2, 3, 5, 6, 7, 10, 11, 13, 14, 15, 17, 19, 21, 22, 23, 26, 29, 30, 31, 33, 35, 37, 39, 41, 43, 47,
];

export function factorBaseFor(n: bigint, size: number): FactorBase {
  const target = n * BigInt(bestMultiplier(n));
  const primes = [2];
  const roots = [1];
  for (const prime of primesUpTo(40 * size).subarray(1)) {
    if (primes.length === size) break;
    const residue = Number(target % BigInt(prime));
    if (smallJacobi(residue, prime) < 0) continue;
    primes.push(prime);
    roots.push(squareRoot(residue, prime));
  }
  return { target, primes: Int32Array.from(primes), roots: Int32Array.from(roots) };
}

/** Knuth and Schroeppel's score: what small primes contribute on average, less what the values grow. */
function bestMultiplier(n: bigint): number {
  const primes = primesUpTo(150).subarray(1);
  const residues = primes.map((prime) => Number(n % BigInt(prime)));
  const scores = MULTIPLIERS.map((k) => {
    let score = Math.LN2 * meanTwos((k * Number(n % 8n)) % 8) - Math.log(k) / 2;
    for (const [i, prime] of primes.entries()) {
      const roots = smallJacobi((k * residues[i]) % prime, prime) + 1;
      score += (roots * Math.log(prime)) / (prime - 1);
    }
    return score;
  });
  return MULTIPLIERS[scores.indexOf(Math.max(...scores))];
}

/** How often 2 divides a value on average, by the target modulo 8. */
function meanTwos(residue: number): number {
  if (residue === 1) return 2;
  return residue === 5 ? 1 : 0.5;
}

function power(base: number, exponent: number, prime: number): number {
  let result = 1;
  while (exponent > 0) {
    if (exponent & 1) result = (result * base) % prime;
    base = (base * base) % prime;
    exponent >>= 1;
  }
  return result;
}

/** Tonelli–Shanks. */
function squareRoot(square: number, prime: number): number {
  if (square === 0) return 0;
  let twos = 31 - Math.clz32((prime - 1) & (1 - prime));
  const odd = (prime - 1) >> twos;
  let nonSquare = 2;
  while (smallJacobi(nonSquare, prime) >= 0) nonSquare++;
  let root = power(square, (odd + 1) / 2, prime);
  let error = power(square, odd, prime);
  let fixer = power(nonSquare, odd, prime);
  while (error !== 1) {
    let order = 0;
    for (let rest = error; rest !== 1; rest = (rest * rest) % prime) order++;
    const factor = power(fixer, 1 << (twos - order - 1), prime);
    fixer = (factor * factor) % prime;
    root = (root * factor) % prime;
    error = (error * fixer) % prime;
    twos = order;
  }
  return root;
}

/** Zero if there is none. */
export function inverse(value: number, prime: number): number {
  let a = value | 0;
  let b = prime | 0;
  let x = 1;
  let y = 0;
  while (b !== 0) {
    const quotient = (a / b) | 0;
    const nextB = a - quotient * b;
    const nextY = x - quotient * y;
    a = b;
    x = y;
    b = nextB;
    y = nextY;
  }
  return x < 0 ? x + prime : x;
}
