import { type FactorBase, inverse } from './factor-base';

/** Q(x) = ((a·x + b)² − target) / a. Index i of the sieve stands for x = i − half. */
export interface Polynomial {
  a: bigint;
  b: bigint;
  /** Where in the factor base the primes of `a` are. */
  aFactors: number[];
  /** For each prime, the first two indexes at which it divides Q. The next polynomial overwrites both. */
  first: Int32Array;
  second: Int32Array;
}

/** An index past the end of any sieve, given to a prime that is not to be sieved. */
export const NOWHERE = 2 ** 30;

const MAX_REPEATS = 100;

/**
 * Each `a` is a product of s primes, and has 2^(s − 1) values of `b`. From one `b` to the next, every index
 * moves by a known step.
 */
export function* polynomialsFor(base: FactorBase, half: number): Generator<Polynomial> {
  const { primes, roots } = base;
  const first = new Int32Array(primes.length);
  const second = new Int32Array(primes.length);
  for (const aFactors of leadingFactors(base, half)) {
    const a = aFactors.reduce((product, i) => product * BigInt(primes[i]), 1n);
    // Each part is a root of the target modulo one prime of a, and zero modulo the others.
    const cofactors = aFactors.map((i) => a / BigInt(primes[i]));
    const scales = aFactors.map((i, j) => {
      const residue = Number(cofactors[j] % BigInt(primes[i]));
      return (roots[i] * inverse(residue, primes[i])) % primes[i];
    });
    const parts = cofactors.map((cofactor, j) => cofactor * BigInt(scales[j]));
    const steps = firstPositions(base, aFactors, scales, half, first, second);
    let b = parts.reduce((sum, part) => sum + part);
    for (let count = 1; ; count++) {
      for (const i of [0, ...aFactors]) {
        first[i] = NOWHERE;
        second[i] = NOWHERE;
      }
      yield { a, b, aFactors, first, second };
      if (count === 2 ** (aFactors.length - 1)) break;
      // A Gray code: one part changes its sign.
      const changed = 31 - Math.clz32(count & -count);
      const sign = (count >> (changed + 1)) & 1 ? 1 : -1;
      b += BigInt(2 * sign) * parts[changed];
      move(first, second, steps[changed], primes, sign);
    }
  }
}

/** Fills in the indexes for the first `b`, and returns 2·part / a modulo each prime, which is scale·2 / q. */
function firstPositions(
  { primes, roots }: FactorBase,
  aFactors: number[],
  scales: number[],
  half: number,
  first: Int32Array,
  second: Int32Array,
) {
  const steps = aFactors.map(() => new Int32Array(primes.length));
  const others = new Int32Array(aFactors.length);
  for (let i = 1; i < primes.length; i++) {
    const prime = primes[i];
    let a = 1;
    for (let j = 0; j < aFactors.length; j++) {
      others[j] = a;
      a = product(a, primes[aFactors[j]], prime);
    }
    const aInverse = inverse(a, prime);
    let shift = half;
    let later = aInverse;
    for (let j = aFactors.length - 1; j >= 0; j--) {
      const part = product(product(others[j], later, prime), scales[j], prime);
      steps[j][i] = (2 * part) % prime;
      shift += prime - part;
      later = product(later, primes[aFactors[j]], prime);
    }
    const root = product(roots[i], aInverse, prime);
    first[i] = (shift + root) % prime;
    second[i] = (shift + prime - root) % prime;
  }
  return steps;
}

function product(a: number, b: number, prime: number): number {
  return (a * b - Math.floor((a * b) / prime) * prime) | 0;
}

function move(
  first: Int32Array,
  second: Int32Array,
  steps: Int32Array,
  primes: Int32Array,
  sign: number,
): void {
  for (let i = 1; i < primes.length; i++) {
    const prime = primes[i];
    const step = sign > 0 ? steps[i] : (prime - steps[i]) | 0;
    const one = (first[i] - step) | 0;
    const other = (second[i] - step) | 0;
    // This adds the prime to an index below zero, with no branch to mispredict.
    first[i] = one + ((one >> 31) & prime);
    second[i] = other + ((other >> 31) & prime);
  }
}

/** Sets of primes whose product is near √(2·target) / half, which keeps Q smallest. It ends when no new set turns up. */
function* leadingFactors({ target, primes, roots }: FactorBase, half: number): Generator<number[]> {
  const wanted = Math.sqrt(2 * Number(target)) / half;
  const largestFactor = Math.min(2000, primes[primes.length >> 1]);
  const count = Math.max(2, Math.ceil(Math.log(wanted) / Math.log(largestFactor)));
  const usable = Array.from(primes.keys()).filter((i) => i > 2 && roots[i] !== 0);
  const distance = (size: number) => (i: number) => Math.abs(Math.log(primes[i] / size));
  const fromIdeal = distance(wanted ** (1 / count));
  const pool = usable.toSorted((i, j) => fromIdeal(i) - fromIdeal(j));
  const used = new Set<string>();
  // Any sequence will do, and a fixed one makes the time repeatable.
  let state = 1;
  const random = (below: number) => {
    state = (state * 48_271) % 2_147_483_647;
    return state % below;
  };

  for (let repeats = 0; repeats < MAX_REPEATS;) {
    const chosen = new Set<number>();
    while (chosen.size < count - 1) chosen.add(pool[random(Math.min(pool.length, 20 + repeats))]);
    const fromRest = distance([...chosen].reduce((rest, i) => rest / primes[i], wanted));
    const unchosen = usable.filter((i) => !chosen.has(i));
    const bestFit = unchosen.reduce((best, i) => (fromRest(i) < fromRest(best) ? i : best));
    chosen.add(bestFit);
    const factors = [...chosen].sort((i, j) => i - j);
    repeats = used.has(factors.join()) ? repeats + 1 : 0;
    if (repeats === 0) yield factors;
    used.add(factors.join());
  }
}
