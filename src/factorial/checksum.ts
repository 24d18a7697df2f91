import type { Decimal } from './decimal';

// The largest prime below 2^32. A residue times a factor below 2^21 is exact in a double.
const PRIME = 4_294_967_291;

/** Compares `limbs` × 10^zeros with n! modulo a prime. Any single wrong limb is certain to show. */
export function isFactorial(n: number, limbs: Decimal, zeros: number): boolean {
  let expected = 1;
  for (let factor = 2; factor <= n; factor++) expected = reduce(expected * factor);
  let found = 0;
  for (let i = limbs.length - 1; i >= 0; i--) found = reduce(found * 10_000 + limbs[i]);
  for (let i = 0; i < zeros; i++) found = reduce(found * 10);
  return found === expected;
}

function reduce(value: number): number {
  return value - Math.floor(value / PRIME) * PRIME;
}
