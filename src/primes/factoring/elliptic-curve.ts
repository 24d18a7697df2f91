import { gcd } from '../arithmetic';
import { primesUpTo } from '../sieve';

// Lenstra's method on Montgomery curves. The last prime of a point's order may be this many times the bound.
const LAST_FACTOR_RATIO = 50;
const GIANT_STEP = 210;

type Point = [x: bigint, z: bigint];

/** Tries one of Suyama's curves, with primes up to `bound`. Returns a divisor of n, which is 1 or n on a miss. */
export function tryCurve(n: bigint, index: number, bound: number): bigint {
  const sigma = BigInt(6 + index);
  const u = sigma * sigma - 5n;
  const v = 4n * sigma;
  const curve = new Curve(n, (v - u) ** 3n * (3n * u + v), 16n * u ** 3n * v);
  // One long multiplication keeps the small first point as the difference of every sum.
  const point = curve.times([u ** 3n, v ** 3n], leastMultipleOfAllUpTo(bound));
  const divisor = gcd(point[1], n);
  return divisor === 1n ? tryLastFactor(curve, point, n, LAST_FACTOR_RATIO * bound) : divisor;
}

function leastMultipleOfAllUpTo(bound: number): bigint {
  let multiple = 1n;
  for (const prime of primesUpTo(bound)) {
    for (let power = prime; power <= bound; power *= prime) multiple *= BigInt(prime);
  }
  return multiple;
}

/** Allows the point's order one larger prime g ± b: then [g]P and [b]P agree modulo the factor. */
function tryLastFactor(curve: Curve, point: Point, n: bigint, bound: number): bigint {
  const odds = curve.progression(point, curve.times(point, 3n), curve.double(point), GIANT_STEP / 4);
  const babies = odds.filter((_, i) => [3, 5, 7].every((prime) => (2 * i + 1) % prime !== 0));
  const step = curve.times(point, BigInt(GIANT_STEP));
  const giants = curve.progression(step, curve.double(step), step, bound / GIANT_STEP);

  const xs = overCommonZ([...babies, ...giants], n);
  const babyXs = xs.slice(0, babies.length);
  let product = 1n;
  for (const giantX of xs.slice(babies.length)) {
    for (const babyX of babyXs) product = (product * (giantX - babyX)) % n;
  }
  return gcd(product, n);
}

/** Each x times every other point's z, so that two points can be compared by one subtraction. */
function overCommonZ(points: Point[], n: bigint): bigint[] {
  const xs: bigint[] = [];
  let before = 1n;
  for (const [x, z] of points) {
    xs.push((x * before) % n);
    before = (before * z) % n;
  }
  let after = 1n;
  for (let i = points.length - 1; i >= 0; i--) {
    xs[i] = (xs[i] * after) % n;
    after = (after * points[i][1]) % n;
  }
  return xs;
}

/** The curve's constant (A + 2) / 4 stays a fraction, so nothing is ever inverted. */
class Curve {
  constructor(
    private readonly n: bigint,
    private readonly numerator: bigint,
    private readonly denominator: bigint,
  ) {}

  double([x, z]: Point): Point {
    const { n } = this;
    const sum = ((x + z) * (x + z)) % n;
    const difference = ((x - z) * (x - z)) % n;
    const scaled = difference * this.denominator;
    const gap = sum - difference;
    return [(sum * scaled) % n, (gap * (scaled + this.numerator * gap)) % n];
  }

  add(p: Point, q: Point, difference: Point): Point {
    const { n } = this;
    const one = ((p[0] - p[1]) * (q[0] + q[1])) % n;
    const other = ((p[0] + p[1]) * (q[0] - q[1])) % n;
    const x = one + other;
    const z = one - other;
    return [(difference[1] * x * x) % n, (difference[0] * z * z) % n];
  }

  times(point: Point, factor: bigint): Point {
    let low = point;
    let high = this.double(point);
    for (const bit of factor.toString(2).slice(1)) {
      const sum = this.add(low, high, point);
      if (bit === '1') {
        low = sum;
        high = this.double(high);
      } else {
        low = this.double(low);
        high = sum;
      }
    }
    return low;
  }

  /** At least `count` points, each `step` past the one before. */
  progression(first: Point, second: Point, step: Point, count: number): Point[] {
    const points = [first, second];
    while (points.length < count) points.push(this.add(points.at(-1)!, step, points.at(-2)!));
    return points;
  }
}
