import { primesUpTo } from '../primes/sieve';
import { isFactorial } from './checksum';
import { type Decimal, digitsOf, toDecimal } from './decimal';
import { multiply } from './multiply';

/*
 * n! is the product of p^e over the primes to n. Going through the exponents' bits from the top, the
 * result is squared and then multiplied by the primes that have that bit, so most work is squaring.
 */

export function binaryFactorial(n: number): bigint {
  if (n < 200) return n < 2 ? 1n : BigInt(n) * binaryFactorial(n - 1);
  const twos = exponentIn(n, 2);
  const layers = primesByExponentBit(n, (prime) => (prime === 2 ? twos : 0));
  return layers.reduce((result, primes) => result * result * productOf(primes), 1n) << BigInt(twos);
}

/** Multiplies in a decimal base, because converting a binary result costs more than computing it. */
export function decimalFactorial(n: number): string {
  const zeros = exponentIn(n, 5);
  const layers = primesByExponentBit(n, (prime) => (prime === 2 || prime === 5 ? zeros : 0));
  const limbs = layers.reduce(
    (result, primes) => multiply(multiply(result, result), decimalProductOf(primes)),
    toDecimal(1n),
  );
  if (!isFactorial(n, limbs, zeros)) throw new Error(`${n}! failed its checksum`);
  return digitsOf(limbs) + '0'.repeat(zeros);
}

/** Legendre's formula. */
function exponentIn(n: number, prime: number): number {
  let exponent = 0;
  for (let rest = n; rest >= prime; exponent += rest) rest = Math.floor(rest / prime);
  return exponent;
}

function primesByExponentBit(n: number, leftOut: (prime: number) => number): number[][] {
  const layers = Array.from({ length: 32 - Math.clz32(n) }, (): number[] => []);
  for (const prime of primesUpTo(n)) {
    const exponent = exponentIn(n, prime) - leftOut(prime);
    for (let bit = 0; exponent >> bit; bit++) if ((exponent >> bit) & 1) layers[bit].push(prime);
  }
  return layers.reverse();
}

function productOf(factors: number[]): bigint {
  if (factors.length <= 32) return factors.reduce((product, factor) => product * BigInt(factor), 1n);
  const middle = factors.length >> 1;
  return productOf(factors.slice(0, middle)) * productOf(factors.slice(middle));
}

function decimalProductOf(factors: number[]): Decimal {
  if (factors.length <= 256) return toDecimal(productOf(factors));
  const middle = factors.length >> 1;
  return multiply(decimalProductOf(factors.slice(0, middle)), decimalProductOf(factors.slice(middle)));
}
