import { PRIME_LIMITS } from './limits';
import { RankedWheel } from './ranked-wheel';
import { countIn, primesUpTo, segments } from './sieve';
import { BITS_THROUGH, bitCount, crossOff, WHEEL_PRIMES } from './wheel';

/*
 * π(x) by Lagarias, Miller and Odlyzko. With y a little above ∛x and a = π(y),
 *
 *   π(x) = φ(x, a) + a − 1 − (the products of two primes above y, up to x),
 *
 * where φ(u, b) counts the numbers to u that none of the first b primes divides. φ(x, a) expands into
 * leaves ±φ(x / (p·m), b), with p the prime after the first b and m ≤ y < p·m. Every argument is below
 * x / y, so one wheel of that size answers them all as it is sieved prime by prime.
 * No partial sum passes 10x, so doubles are exact for x ≤ 10^14.
 */

const SIEVE_BELOW = 100_000;
const FIRST = WHEEL_PRIMES.length;

export const COUNT_LIMIT = `to is past the limit of ${PRIME_LIMITS.count.max}, and to − from is past the limit of ${PRIME_LIMITS.span}`;

export function isCountable(from: number, to: number): boolean {
  return to <= PRIME_LIMITS.count.max || to - from <= PRIME_LIMITS.span;
}

export function countBetween(from: number, to: number): number {
  const isWithinFormula = to >= SIEVE_BELOW && to <= PRIME_LIMITS.count.max;
  if (isWithinFormula && to - from > to ** (2 / 3) / 4) return countUpTo(to) - countUpTo(from - 1);
  let count = 0;
  // No list is made, so segments may be as long as suits the sieve: 25 MB near 2^53.
  for (const segment of segments(from, to, Infinity, Infinity)) count += countIn(segment);
  return count;
}

export function countUpTo(x: number): number {
  if (x < SIEVE_BELOW) return countBetween(0, x);
  const root = Math.floor(Math.sqrt(x));
  const y = Math.min(root, Math.floor(Math.cbrt(x) * Math.max(1.5, 1.2 * Math.log10(x) - 6)));
  const primes = primesUpTo(root);
  const a = primesUpTo(y).length;
  const hardEnd = primesUpTo(Math.sqrt(root) + 1).length;
  const wheel = new RankedWheel(x / y);
  const squarefree = squarefreeByParity(y, primes.subarray(0, a));
  const [even, odd] = squarefree;

  let phi = ordinaryLeaves(x, even) - ordinaryLeaves(x, odd);
  phi += hardLeaves(x, y, primes.subarray(0, hardEnd), squarefree, wheel);
  finishSieve(wheel, x / y, primes, hardEnd);
  for (let b = hardEnd; b < a; b++) phi += easyLeaves(Math.floor(x / primes[b]), y, b, primes, wheel);

  // Each prime p in (y, √x] pairs with the primes from p to x / p.
  const pairs =
    sumOfPi(wheel, x, primes, a, primes.length) - ((a + primes.length - 1) * (primes.length - a)) / 2;
  return phi + a - 1 - pairs;
}

/** The squarefree numbers to y on the wheel: those with an even, then an odd, number of prime factors. */
function squarefreeByParity(y: number, primes: Int32Array): Int32Array[] {
  const mobius = new Int8Array(y + 1).fill(1);
  for (const prime of primes) {
    for (let n = prime; n <= y; n += prime) mobius[n] = prime <= 5 ? 0 : -mobius[n];
    if (prime <= y / prime) for (let n = prime * prime; n <= y; n += prime * prime) mobius[n] = 0;
  }
  const lists: number[][] = [[], []];
  for (let n = 1; n <= y; n += 2) if (mobius[n] !== 0) lists[mobius[n] > 0 ? 0 : 1].push(n);
  return lists.map((list) => Int32Array.from(list));
}

/** Leaves that only the wheel's own primes sieve: 32 of every 120 numbers survive. */
function ordinaryLeaves(x: number, divisors: Int32Array): number {
  let sum = 0;
  for (const divisor of divisors) {
    const u = Math.floor(x / divisor);
    const words = Math.floor(u / 120);
    sum += 32 * words + bitCount(BITS_THROUGH[u - words * 120]);
  }
  return sum;
}

/** Leaves of the primes to ⁴√x, read from the wheel just before each prime is crossed off it. */
function hardLeaves(x: number, y: number, primes: Int32Array, squarefree: Int32Array[], wheel: RankedWheel) {
  let sum = 0;
  for (const prime of primes.subarray(FIRST)) {
    const quotient = Math.floor(x / prime);
    const least = Math.max(prime, Math.floor(y / prime));
    squarefree = squarefree.map((list) => (prime * prime <= y ? withoutMultiples(list, prime) : list));
    wheel.recount(quotient / least);
    const [even, odd] = squarefree.map((list) => {
      const start = list.findIndex((m) => m > least);
      return start < 0 ? 0 : wheel.sumOfRanks(quotient, list, start, list.length);
    });
    sum += odd - even;
    crossOff(wheel.bytes, 0, prime, 1);
  }
  return sum;
}

function withoutMultiples(list: Int32Array, prime: number): Int32Array {
  let kept = 0;
  for (let i = 0; i < list.length; i++) if (list[i] % prime !== 0) list[kept++] = list[i];
  return list.subarray(0, kept);
}

/** Leaves the wheel holding exactly the primes above 5. */
function finishSieve(wheel: RankedWheel, highest: number, primes: Int32Array, crossed: number): void {
  for (const prime of primesUpTo(Math.sqrt(highest)).subarray(crossed))
    crossOff(wheel.bytes, 0, prime, prime);
  for (const prime of primes.subarray(FIRST, crossed)) {
    const position = prime % 120;
    wheel.words[Math.floor(prime / 120)] |= BITS_THROUGH[position] ^ BITS_THROUGH[position - 1];
  }
  wheel.words[0] &= ~1;
  wheel.recount(highest);
}

function sumOfPi(wheel: RankedWheel, x: number, primes: Int32Array, start: number, end: number): number {
  return wheel.sumOfRanks(x, primes, start, end) + FIRST * (end - start);
}

/**
 * Leaves of a prime p above ⁴√x, where `quotient` is x / p. Here m is a prime q in (p, y] and
 * u = quotient / q is below p², so φ(u, b) is 1 plus the primes from p to u.
 */
function easyLeaves(quotient: number, y: number, b: number, primes: Int32Array, wheel: RankedWheel): number {
  const pi = (n: number) => wheel.rank(n | 0) + FIRST;
  const ones = pi(y) - (b + 1);
  const highest = Math.min(y, Math.floor(quotient / primes[b]));
  if (highest <= primes[b]) return ones;

  const end = pi(highest);
  const middle = Math.min(end, pi(Math.sqrt(quotient)));
  if (middle === end) return ones + sumOfPi(wheel, quotient, primes, b + 1, end) - b * (end - b - 1);

  // Past √quotient, count the same pairs (q, r) with q·r ≤ quotient by their smaller prime r.
  const full = pi(quotient / highest);
  const shared = sumOfPi(wheel, quotient, primes, full, middle);
  const below = sumOfPi(wheel, quotient, primes, b + 1, full) + shared;
  const above = full * end + shared - middle * middle;
  return ones + below + above - b * (end - b - 1);
}
