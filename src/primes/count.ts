import { CountedWheel } from './counted-wheel';
import { PRIME_LIMITS } from './limits';
import { PiTable } from './pi-table';
import { countIn, primesUpTo, segments } from './sieve';
import { BITS_THROUGH, bitCount, crossOff, WHEEL_PRIMES } from './wheel';

/*
 * π(x) by Lagarias, Miller and Odlyzko. With y a little above ∛x and a = π(y),
 *
 *   π(x) = φ(x, a) + a − 1 − (the products of two primes above y, up to x),
 *
 * where φ(u, b) counts the numbers to u that none of the first b primes divides. φ(x, a) expands into
 * leaves ±φ(x / (p·m), b), with p the prime after the first b and m ≤ y < p·m. Every argument is below
 * x / y. A leaf is easy if its argument is below p², since φ then only counts primes. The hard ones are
 * read from one wheel of size x / y while it is sieved prime by prime.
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
  const y = Math.min(root, Math.floor(Math.cbrt(x) * Math.max(1.5, 1.3 * Math.log10(x) - 6)));
  const primes = primesUpTo(root);
  const a = primesUpTo(y).length;
  const smallEnd = primesUpTo(Math.sqrt(y)).length;
  const hardEnd = primesUpTo(Math.sqrt(root) + 1).length;
  const wheel = new CountedWheel(x / y);
  let squarefree = squarefreeByParity(y, primes.subarray(0, a));
  const [even, odd] = squarefree;

  let phi = ordinaryLeaves(x, even) - ordinaryLeaves(x, odd);
  for (let b = FIRST; b < smallEnd; b++) {
    squarefree = squarefree.map((list) => withoutMultiples(list, primes[b]));
    phi += leavesOfSmallPrime(Math.floor(x / primes[b]), y / primes[b], squarefree, wheel);
    wheel.crossOff(primes[b]);
  }
  // For a larger p, every m is a prime.
  for (let b = smallEnd; b < hardEnd; b++) {
    phi += wheel.sumOfRanks(Math.floor(x / primes[b]), primes, b + 1, firstEasyIndex(x, y, b, primes));
    wheel.crossOff(primes[b]);
  }
  finishSieve(wheel, x / y, primes, hardEnd);
  const table = new PiTable(y, primes, wheel);
  // Each prime p in (y, √x] pairs with the primes from p to x / p.
  const pairs = table.sum(x, a, primes.length) - ((a + primes.length - 1) * (primes.length - a)) / 2;
  for (let b = smallEnd; b < a; b++) phi += easyLeaves(x, y, b, primes, table);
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

/** Leaves of a prime p up to √y, where `quotient` is x / p. The wheel is read just before p is crossed off it. */
function leavesOfSmallPrime(quotient: number, least: number, squarefree: Int32Array[], wheel: CountedWheel) {
  const [even, odd] = squarefree.map((list) => {
    const start = list.findIndex((m) => m > least);
    return start < 0 ? 0 : wheel.sumOfRanks(quotient, list, start, list.length);
  });
  return odd - even;
}

function withoutMultiples(list: Int32Array, prime: number): Int32Array {
  let kept = 0;
  for (let i = 0; i < list.length; i++) if (list[i] % prime !== 0) list[kept++] = list[i];
  return list.subarray(0, kept);
}

/** Leaves the wheel holding exactly the primes above 5. */
function finishSieve(wheel: CountedWheel, highest: number, primes: Int32Array, crossed: number): void {
  for (const prime of primesUpTo(Math.sqrt(highest)).subarray(crossed))
    crossOff(wheel.bytes, 0, prime, prime);
  for (const prime of primes.subarray(FIRST, crossed)) {
    const position = prime % 120;
    wheel.words[Math.floor(prime / 120)] |= BITS_THROUGH[position] ^ BITS_THROUGH[position - 1];
  }
  wheel.words[0] &= ~1;
  wheel.recount();
}

/** The leaves of p = primes[b] are easy from the first prime m above both p and x / p³. */
function firstEasyIndex(x: number, y: number, b: number, primes: Int32Array): number {
  const largestHard = Math.min(y, Math.floor(x / primes[b] ** 3));
  return largestHard > primes[b] ? primesUpTo(largestHard).length : b + 1;
}

/** The easy leaves of p = primes[b]. For u = x / (p·m), φ(u, b) is 1 plus the primes from p to u. */
function easyLeaves(x: number, y: number, b: number, primes: Int32Array, table: PiTable): number {
  const quotient = Math.floor(x / primes[b]);
  const first = firstEasyIndex(x, y, b, primes);
  const ones = table.pi(y) - first;
  const highest = Math.min(y, Math.floor(quotient / primes[b]));
  const end = table.pi(highest);
  if (end <= first) return ones;

  const sum = (from: number, to: number) => table.sum(quotient, from, to);
  const rest = ones - b * (end - first);
  const middle = table.pi(Math.min(highest, Math.sqrt(quotient)));
  if (middle === end || middle < first) return rest + sum(first, end);

  // Past √quotient, count the same pairs (m, r) with m·r ≤ quotient by their smaller prime r.
  const full = table.pi(quotient / highest);
  const sharedFrom = Math.max(first, full);
  const shared = sum(sharedFrom, middle);
  const below = sum(first, sharedFrom) + shared;
  const above = full * end + sum(full, sharedFrom) + shared - middle * middle;
  return rest + below + above;
}
