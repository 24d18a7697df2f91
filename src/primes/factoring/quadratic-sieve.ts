import { gcd } from '../arithmetic';
import { dependenciesAmong } from './dependencies';
import { type FactorBase, factorBaseFor } from './factor-base';
import { NOWHERE, type Polynomial, polynomialsFor } from './polynomials';

/*
 * The self-initialising quadratic sieve, with one large prime. It gathers numbers whose squares, modulo n,
 * have only small prime factors. Some of them multiply to X² ≡ Y², and then gcd(X − Y, n) divides n.
 * Logarithms only pick the candidates: every relation is found by exact division.
 */

/**
 * root² ≡ large² × the product of `factors`, which are indexes into the factor base. The index past its end
 * stands for −1.
 */
interface Relation {
  root: bigint;
  factors: number[];
  large: bigint;
}

// Each relation beyond those needed halves the chance that no combination splits n.
const SPARE_RELATIONS = 16;
const LARGE_PRIME_FACTOR = 50;
// The smallest primes take most of a sieve's time and add little, so the threshold allows for them instead.
const SMALLEST_SIEVED = 30;
const UNSIEVED_BITS = 6;

/** n is composite, odd and no perfect power. Gives a divisor, which is 1 on a miss. */
export function tryQuadraticSieve(n: bigint, scale: number): bigint {
  const digits = Math.log10(Number(n));
  // Sizes as measured from 16 to 50 digits.
  const base = factorBaseFor(n, Math.round(scale * Math.max(50, 9 * Math.exp(digits / 10))));
  const half = digits < 22 ? 2048 : digits < 28 ? 4096 : digits < 35 ? 8192 : 16_384;
  const { primes } = base;
  const divisor = primes.find((prime, i) => base.roots[i] === 0 && n % BigInt(prime) === 0n);
  if (divisor) return BigInt(divisor);

  const relations = gather(base, half);
  for (const chosen of dependenciesAmong(
    relations.map(({ factors }) => factors),
    primes.length + 1,
  )) {
    const found = divisorFrom(
      chosen.map((i) => relations[i]),
      primes,
      n,
    );
    if (found !== 1n && found !== n) return found;
  }
  return 1n;
}

function gather(base: FactorBase, half: number): Relation[] {
  const { target, primes, roots } = base;
  const largest = primes[primes.length - 1] * LARGE_PRIME_FACTOR;
  const threshold = Math.log2((half * Math.sqrt(Number(target) / 2)) / largest) - UNSIEVED_BITS;
  // A prime that divides the multiplier has one root and not two, so it is sieved twice at half its weight.
  const logs = Uint8Array.from(primes, (prime, i) => Math.round(Math.log2(prime) / (roots[i] === 0 ? 2 : 1)));
  const firstSieved = primes.findIndex((prime) => prime > SMALLEST_SIEVED);
  const sums = new Uint8Array(2 * half);
  const relations: Relation[] = [];
  const partials = new Map<bigint, Relation>();
  const seen = new Set<bigint>();

  for (const polynomial of polynomialsFor(base, half)) {
    // A sum that passes the threshold sets its top bit.
    sums.fill(128 - Math.round(threshold));
    sieve(sums, primes, logs, polynomial, firstSieved);
    for (const position of positionsWithTopBit(sums)) {
      const relation = relationAt(position, half, polynomial, base);
      const { root, factors, large } = relation;
      if (large > largest || seen.size === seen.add(root < 0n ? -root : root).size) continue;
      const twin = partials.get(large);
      if (large === 1n) relations.push(relation);
      else if (twin)
        relations.push({ root: root * twin.root, factors: [...factors, ...twin.factors], large });
      else partials.set(large, relation);
    }
    if (relations.length >= primes.length + SPARE_RELATIONS) break;
  }
  return relations;
}

function sieve(
  sums: Uint8Array,
  primes: Int32Array,
  logs: Uint8Array,
  { first, second }: Polynomial,
  from: number,
): void {
  const size = sums.length | 0;
  for (let i = from; i < primes.length; i++) {
    const prime = primes[i];
    const log = logs[i];
    let low = Math.min(first[i], second[i]);
    let high = Math.max(first[i], second[i]);
    for (; high < size; low = (low + prime) | 0, high = (high + prime) | 0) {
      sums[low] += log;
      sums[high] += log;
    }
    if (low < size) sums[low] += log;
  }
}

function positionsWithTopBit(sums: Uint8Array): number[] {
  const words = new Int32Array(sums.buffer);
  const positions: number[] = [];
  for (let i = 0; i < words.length; i += 4) {
    if (((words[i] | words[i + 1] | words[i + 2] | words[i + 3]) & 0x80808080) === 0) continue;
    for (let position = 4 * i; position < 4 * i + 16; position++)
      if (sums[position] > 127) positions.push(position);
  }
  return positions;
}

/** Until it has a twin, its `large` is what is left of Q, and is not squared. */
function relationAt(
  position: number,
  half: number,
  { a, b, aFactors, first, second }: Polynomial,
  { target, primes }: FactorBase,
): Relation {
  const root = a * BigInt(position - half) + b;
  let rest = (root * root - target) / a;
  const factors = rest < 0n ? [...aFactors, primes.length] : [...aFactors];
  if (rest < 0n) rest = -rest;
  for (let i = 0; i < primes.length; i++) {
    const residue = position % primes[i];
    if (residue !== first[i] && residue !== second[i] && first[i] !== NOWHERE) continue;
    for (const prime = BigInt(primes[i]); rest % prime === 0n; rest /= prime) factors.push(i);
  }
  return { root, factors, large: rest };
}

function divisorFrom(relations: Relation[], primes: Int32Array, n: bigint): bigint {
  const exponents = new Int32Array(primes.length + 1);
  let [x, y] = [1n, 1n];
  for (const { root, factors, large } of relations) {
    x = (x * root) % n;
    y = (y * large) % n;
    for (const i of factors) exponents[i]++;
  }
  primes.forEach((prime, i) => (y = (y * BigInt(prime) ** BigInt(exponents[i] / 2)) % n));
  return gcd(x - y, n);
}
