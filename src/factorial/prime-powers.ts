import { primesUpTo } from '../primes/sieve';
import { equalsQuotient, type Quotient } from './checksum';
import { type Decimal, digitsOf, toDecimal } from './decimal';
import { multiply } from './multiply';

/*
 * n!, like a binomial of n, is a product of p^e over the primes to n. Going through the exponents' bits from the top, the
 * result is squared and then multiplied by the primes that have that bit, so most work is squaring.
 */

type Exponents = (prime: number) => number;

// A binomial with so few factors is quicker to multiply out than to sieve for.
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
  if (fewer > FEW_FACTORS) return binaryProduct(n, binomialExponents(n, k));
  return productOf(Array.from({ length: fewer }, (_, i) => n - i)) / binaryFactorial(fewer);
}

export function decimalBinomial(n: number, k: number): string {
  const fewer = Math.min(k, n - k);
  if (fewer <= FEW_FACTORS) return String(binaryBinomial(n, k));
  return decimalProduct(n, binomialExponents(n, k), { from: n - fewer + 1, to: n, divisor: fewer });
}

function binomialExponents(n: number, k: number): Exponents {
  return (prime) => exponentIn(n, prime) - exponentIn(k, prime) - exponentIn(n - k, prime);
}

function binaryProduct(n: number, exponentOf: Exponents): bigint {
  const layers = primesByExponentBit(n, (prime) => (prime === 2 ? 0 : exponentOf(prime)));
  return layers.reduce((result, primes) => result * result * productOf(primes), 1n) << BigInt(exponentOf(2));
}

/** Multiplies in a decimal base, because converting a binary result costs more than computing it. */
function decimalProduct(n: number, exponentOf: Exponents, expected: Quotient): string {
  const zeros = Math.min(exponentOf(2), exponentOf(5));
  const layers = primesByExponentBit(
    n,
    (prime) => exponentOf(prime) - (prime === 2 || prime === 5 ? zeros : 0),
  );
  const limbs = layers.reduce(
    (result, primes) => multiply(multiply(result, result), decimalProductOf(primes)),
    toDecimal(1n),
  );
  if (!equalsQuotient(limbs, zeros, expected))
    throw new Error(`a product of the primes to ${n} failed its checksum`);
  return digitsOf(limbs) + '0'.repeat(zeros);
}

/** Legendre's formula. */
function exponentIn(n: number, prime: number): number {
  let exponent = 0;
  for (let rest = n; rest >= prime; exponent += rest) rest = Math.floor(rest / prime);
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
  // Two factors below 2^20 multiply exactly as doubles.
  let product = 1n;
  for (let i = 0; i < factors.length; i += 2) product *= BigInt(factors[i] * (factors.at(i + 1) ?? 1));
  return product;
}

function decimalProductOf(factors: number[]): Decimal {
  if (factors.length <= 256) return toDecimal(productOf(factors));
  const middle = factors.length >> 1;
  return multiply(decimalProductOf(factors.slice(0, middle)), decimalProductOf(factors.slice(middle)));
}
