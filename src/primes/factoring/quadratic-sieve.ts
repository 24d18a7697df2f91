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
const EXTRA_RELATIONS = 16;

interface Tuning {
  /** Half the length of the sieve. */
  half: number;
  /** The one large prime of a relation may be this many times the base's largest. */
  largePrimeFactor: number;
  /** The smallest primes take most of a sieve's time and add little, so the threshold allows for them instead. */
  smallestSieved: number;
  unsievedBits: number;
}

function halfFor(digits: number): number {
  if (digits < 22) return 2048;
  if (digits < 28) return 4096;
  if (digits < 35) return 8192;
  return digits < 55 ? 16_384 : 32_768;
}

/** As measured from 16 to 60 digits. */
function tuningFor(digits: number): Tuning {
  const half = halfFor(digits);
  if (digits < 45) return { half, largePrimeFactor: 50, smallestSieved: 30, unsievedBits: 6 };
  return { half, largePrimeFactor: 100, smallestSieved: 100, unsievedBits: 11 };
}

/** n is composite, odd and no perfect power. Gives a divisor, which is 1 on a miss. */
export function tryQuadraticSieve(n: bigint, scale: number): bigint {
  const digits = Math.log10(Number(n));
  const usualSize = Math.max(50, 9 * Math.exp(digits / 10));
  const base = factorBaseFor(n, Math.round(scale * usualSize));
  const { primes } = base;
  const divisor = primes.find((prime, i) => base.roots[i] === 0 && n % BigInt(prime) === 0n);
  if (divisor) return BigInt(divisor);

  const relations = gather(base, tuningFor(digits));
  const rows = relations.map(({ factors }) => factors);
  for (const dependency of dependenciesAmong(rows, primes.length + 1)) {
    const chosen = dependency.map((i) => relations[i]);
    const found = divisorFrom(chosen, primes, n);
    if (found !== 1n && found !== n) return found;
  }
  return 1n;
}

function gather(base: FactorBase, tuning: Tuning): Relation[] {
  const { half, largePrimeFactor, smallestSieved, unsievedBits } = tuning;
  const { target, primes, roots } = base;
  const largest = primes[primes.length - 1] * largePrimeFactor;
  const threshold = Math.log2((half * Math.sqrt(Number(target) / 2)) / largest) - unsievedBits;
  // A prime that divides the multiplier has one root and not two, so it is sieved twice at half its weight.
  const logs = Uint8Array.from(primes, (prime, i) => Math.round(Math.log2(prime) / (roots[i] === 0 ? 2 : 1)));
  const firstSieved = primes.findIndex((prime) => prime > smallestSieved);
  const size = 2 * half;
  const sums = new Uint8Array(size + primes[primes.length - 1]);
  const relations: Relation[] = [];
  const partials = new Map<bigint, Relation>();
  const seen = new Set<bigint>();

  for (const polynomial of polynomialsFor(base, half)) {
    // A sum that passes the threshold sets its top bit.
    sums.fill(128 - Math.round(threshold), 0, size);
    sievePolynomial(sums, size, primes, logs, polynomial, firstSieved);
    for (const position of positionsWithTopBit(sums, size)) {
      const relation = relationAt(position, half, polynomial, base);
      const { root, factors, large } = relation;
      const magnitude = root < 0n ? -root : root;
      if (large > largest || seen.has(magnitude)) continue;
      seen.add(magnitude);
      const twin = partials.get(large);
      if (large === 1n) relations.push(relation);
      else if (twin)
        relations.push({ root: root * twin.root, factors: [...factors, ...twin.factors], large });
      else partials.set(large, relation);
    }
    if (relations.length >= primes.length + EXTRA_RELATIONS) break;
  }
  return relations;
}

/**
 * Every prime takes as many steps as it could need, and the last may land past `size`, where `sums` has room.
 * A count that does not depend on the start is one that the processor can predict.
 */
function sievePolynomial(
  sums: Uint8Array,
  size: number,
  primes: Int32Array,
  logs: Uint8Array,
  { first, second }: Polynomial,
  from: number,
): void {
  for (let i = from; i < primes.length; i++) {
    const prime = primes[i];
    const log = logs[i];
    const one = first[i];
    const other = second[i];
    if (one === NOWHERE) continue;
    for (let offset = 0; offset < size; offset = (offset + prime) | 0) {
      sums[(offset + one) | 0] += log;
      sums[(offset + other) | 0] += log;
    }
  }
}

function positionsWithTopBit(sums: Uint8Array, size: number): number[] {
  const words = new Int32Array(sums.buffer, 0, size / 4);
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
  for (const i of possibleDivisors(position, primes, first, second)) {
    const prime = BigInt(primes[i]);
    while (rest % prime === 0n) {
      factors.push(i);
      rest /= prime;
    }
  }
  return { root, factors, large: rest };
}

/** The primes whose steps land on the position, and those that were not sieved. */
function possibleDivisors(
  position: number,
  primes: Int32Array,
  first: Int32Array,
  second: Int32Array,
): number[] {
  const found: number[] = [];
  for (let i = 0; i < primes.length; i++) {
    const prime = primes[i];
    const residue = position < prime ? position : position % prime;
    if (residue === first[i] || residue === second[i] || first[i] === NOWHERE) found.push(i);
  }
  return found;
}

function divisorFrom(relations: Relation[], primes: Int32Array, n: bigint): bigint {
  const exponents = new Int32Array(primes.length + 1);
  let x = 1n;
  let y = 1n;
  for (const { root, factors, large } of relations) {
    x = (x * root) % n;
    y = (y * large) % n;
    for (const i of factors) exponents[i]++;
  }
  for (const [i, prime] of primes.entries()) {
    const rootOfPower = BigInt(prime) ** BigInt(exponents[i] / 2);
    y = (y * rootOfPower) % n;
  }
  return gcd(x - y, n);
}
