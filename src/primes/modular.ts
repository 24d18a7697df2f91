/*
 * Exact arithmetic modulo an odd n < 2^53, in doubles. Residues are centred: |r| is at most about n / 2.
 *
 * Dekker's splitting gives a product as a rounded part and its exact error. For a·b, the quotient q by n
 * is below 2^51 and off by at most one, so a·b − q·n is an integer of at most n, and every step to it is exact.
 */

const SPLITTER = 2 ** 27 + 1;
// Adding this leaves no bits for a fraction, which rounds a number below 2^51 without a branch.
const ROUNDER = 1.5 * 2 ** 52;

/** Centres an integer of at most n. */
export function centred(x: number, n: number): number {
  return x - (x / n + ROUNDER - ROUNDER) * n;
}

export function times(a: number, b: number, n: number): number {
  const product = a * b;
  const quotient = product / n + ROUNDER - ROUNDER;
  const multiple = quotient * n;
  return centred(product - multiple + (errorOf(a, b, product) - errorOf(quotient, n, multiple)), n);
}

function errorOf(a: number, b: number, product: number): number {
  const aHigh = a * SPLITTER - (a * SPLITTER - a);
  const bHigh = b * SPLITTER - (b * SPLITTER - b);
  return aHigh * bHigh - product + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

/** `%` is slow on doubles. */
export function remainder(n: number, divisor: number): number {
  return n - Math.floor(n / divisor) * divisor;
}
