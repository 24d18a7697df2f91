import { primesUpTo } from '../primes/sieve';
import { equalsQuotient, type Quotient } from './checksum';
import { type Decimal, digitsOf, toDecimal } from './decimal';
import { FACTORIAL_LIMITS } from './limits';
import { multiply } from './multiply';

/*
 * n!, like a binomial of n, is a product of p^e over the primes to n. Going through the exponents' bits from the top, the
 * result is squared and then multiplied by the primes that have that bit, so most work is squaring.
 */

type Exponents = (prime: number) => number;

const FEW_FACTORS = 200;

export function binaryFactorial(n: number): bigint {
  if (n < 200) return n < 2 ? 1n : BigInt(n) * binaryFactorial(n - 1);
  return binaryProduct(n, (prime) => exponentIn(n, prime));
}

export function decimalFactorial(n: number): string {
  return decimalProduct(n, (prime) => exponentIn(n, prime), { from: 1, to: n, divisor: 1 });
}

/** k is at most n. */
export function binaryBinomial(n: number, k: number): bigint {
  const fewer = Math.min(k, n - k);
  if (fewer <= FEW_FACTORS || isPastSieve(n)) return productOf(cancelledFactors(n, fewer));
  return binaryProduct(n, binomialExponents(n, k));
}

export function decimalBinomial(n: number, k: number): string {
  const fewer = Math.min(k, n - k);
  if (fewer <= FEW_FACTORS) return String(binaryBinomial(n, k));
  const expected = { from: n - fewer + 1, to: n, divisor: fewer };
  if (!isPastSieve(n)) return decimalProduct(n, binomialExponents(n, k), expected);
  const limbs = decimalProductOf(cancelledFactors(n, fewer));
  return checkedDigits(limbs, 0, expected);
}

/** Whether it is less work to multiply the binomial out than to find the primes to n. */
function isPastSieve(n: number): boolean {
  return n > FACTORIAL_LIMITS.n.max;
}

/** n, n − 1 and so on, k of them, with the primes of k! divided out. Their product is the binomial. */
function cancelledFactors(n: number, k: number): number[] {
  const factors = Array.from({ length: k }, (_, i) => n - i);
  for (const prime of primesUpTo(k)) {
    let owed = exponentIn(k, prime);
    for (let i = n % prime; owed > 0; i += prime) {
      while (owed > 0 && factors[i] % prime === 0) {
        factors[i] /= prime;
        owed--;
      }
    }
  }
  return factors;
}

function binomialExponents(n: number, k: number): Exponents {
  return (prime) => exponentIn(n, prime) - exponentIn(k, prime) - exponentIn(n - k, prime);
}

function binaryProduct(n: number, exponentOf: Exponents): bigint {
  const layers = primesByExponentBit(n, (prime) => (prime === 2 ? 0 : exponentOf(prime)));
  let oddPart = 1n;
  for (const primes of layers) oddPart = oddPart * oddPart * productOf(primes);
  return oddPart << BigInt(exponentOf(2));
}

/** Multiplies in a decimal base, because converting a binary result costs more than computing it. */
function decimalProduct(n: number, exponentOf: Exponents, expected: Quotient): string {
  const zeros = Math.min(exponentOf(2), exponentOf(5));
  const layers = primesByExponentBit(
    n,
    (prime) => exponentOf(prime) - (prime === 2 || prime === 5 ? zeros : 0),
  );
  let limbs = toDecimal(1n);
  for (const primes of layers) {
    const square = multiply(limbs, limbs);
    limbs = multiply(square, decimalProductOf(primes));
  }
  return checkedDigits(limbs, zeros, expected);
}

function checkedDigits(limbs: Decimal, zeros: number, expected: Quotient): string {
  if (!equalsQuotient(limbs, zeros, expected))
    throw new Error(`a product up to ${expected.to} failed its checksum`);
  return digitsOf(limbs) + '0'.repeat(zeros);
}

/** Legendre's formula. */
function exponentIn(n: number, prime: number): number {
  let exponent = 0;
  let rest = n;
  while (rest >= prime) {
    rest = Math.floor(rest / prime);
    exponent += rest;
  }
  return exponent;
}

function primesByExponentBit(n: number, exponentOf: Exponents): number[][] {
  const layers = Array.from({ length: 32 - Math.clz32(n) }, (): number[] => []);
  for (const prime of primesUpTo(n)) {
    const exponent = exponentOf(prime);
    for (let bit = 0; exponent >> bit; bit++) if ((exponent >> bit) & 1) layers[bit].push(prime);
  }
  return layers.reverse();
}

function productOf(factors: number[]): bigint {
  if (factors.length > 32) {
    const middle = factors.length >> 1;
    return productOf(factors.slice(0, middle)) * productOf(factors.slice(middle));
  }
  // Factors are multiplied as doubles for as long as that is exact.
  let product = 1n;
  let part = 1;
  for (const factor of factors) {
    if (part * factor > Number.MAX_SAFE_INTEGER) {
      product *= BigInt(part);
      part = 1;
    }
    part *= factor;
  }
  return product * BigInt(part);
}

function decimalProductOf(factors: number[]): Decimal {
  if (factors.length <= 256) return toDecimal(productOf(factors));
  const middle = factors.length >> 1;
  return multiply(decimalProductOf(factors.slice(0, middle)), decimalProductOf(factors.slice(middle)));
}
