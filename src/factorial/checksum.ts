import type { Decimal } from './decimal';

// The largest prime below 2^32. A residue times a factor below 2^21 is exact in a double.
const PRIME = 4_294_967_291;

/** The product of the numbers from `from` to `to`, over the factorial of `divisor`. */
export interface Quotient {
  from: number;
  to: number;
  divisor: number;
}

/** Compares `limbs` × 10^zeros with the quotient modulo a prime. Any single wrong limb is certain to show. */
export function equalsQuotient(limbs: Decimal, zeros: number, { from, to, divisor }: Quotient): boolean {
  let found = 0;
  for (let i = limbs.length - 1; i >= 0; i--) found = reduce(found * 10_000 + limbs[i]);
  for (let i = 0; i < zeros; i++) found = reduce(found * 10);
  return timesRange(found, 1, divisor) === timesRange(1, from, to);
}

function timesRange(residue: number, from: number, to: number): number {
  if (to >= 2 ** 21) return timesLargeRange(residue, from, to);
  for (let factor = from; factor <= to; factor++) residue = reduce(residue * factor);
  return residue;
}

function timesLargeRange(residue: number, from: number, to: number): number {
  const prime = BigInt(PRIME);
  let product = BigInt(residue);
  for (let factor = BigInt(from); factor <= to; factor++) product = (product * factor) % prime;
  return Number(product);
}

function reduce(value: number): number {
  return value - Math.floor(value / PRIME) * PRIME;
}
