import { gcd } from '../arithmetic';
import { primesUpTo } from '../sieve';

// Lenstra's method on Montgomery curves, with bounds that suit factors of up to twelve digits.
const SMOOTH_BOUND = 400;
const LAST_FACTOR_BOUND = 16_000;
const GIANT_STEP = 210;

type Point = [x: bigint, z: bigint];

/** Tries the curve with Suyama's parameter `sigma`. Returns a divisor of n, which is 1 or n on a miss. */
export function tryCurve(n: bigint, sigma: bigint): bigint {
  const [u, v] = [sigma * sigma - 5n, 4n * sigma];
  const curve = new Curve(n, ((v - u) ** 3n * (3n * u + v)) % n, (16n * u ** 3n * v) % n);
  let point: Point = [u ** 3n % n, v ** 3n % n];
  for (const prime of primesUpTo(SMOOTH_BOUND)) {
    for (let power = prime; power <= SMOOTH_BOUND; power *= prime) point = curve.times(point, prime);
  }
  const divisor = gcd(point[1], n);
  return divisor === 1n ? tryLastFactor(curve, point, n) : divisor;
}

/** Allows the point's order one larger prime g ± b: then [g]P and [b]P agree modulo the factor. */
function tryLastFactor(curve: Curve, point: Point, n: bigint): bigint {
  const babies: Point[] = [];
  for (let b = 1; b < GIANT_STEP / 2; b += 2) if (b % 3 && b % 5 && b % 7) babies.push(curve.times(point, b));
  const step = curve.times(point, GIANT_STEP);
  let [previous, giant] = [step, curve.double(step)];
  let product = 1n;
  for (let g = 2 * GIANT_STEP; g < LAST_FACTOR_BOUND; g += GIANT_STEP) {
    for (const [x, z] of babies) product = (product * (giant[0] * z - x * giant[1])) % n;
    [previous, giant] = [giant, curve.add(giant, step, previous)];
  }
  return gcd(product, n);
}

/** The curve's constant (A + 2) / 4 stays a fraction, so nothing is ever inverted. */
class Curve {
  constructor(
    private readonly n: bigint,
    private readonly numerator: bigint,
    private readonly denominator: bigint,
  ) {}

  double([x, z]: Point): Point {
    const [sum, difference] = [(x + z) * (x + z), (x - z) * (x - z)];
    const scaled = difference * this.denominator;
    return [
      (sum * scaled) % this.n,
      ((sum - difference) * (scaled + this.numerator * (sum - difference))) % this.n,
    ];
  }

  add(p: Point, q: Point, difference: Point): Point {
    const [x, z] = [p[0] * q[0] - p[1] * q[1], p[0] * q[1] - p[1] * q[0]];
    return [(difference[1] * x * x) % this.n, (difference[0] * z * z) % this.n];
  }

  times(point: Point, factor: number): Point {
    let [low, high] = [point, this.double(point)];
    for (const bit of factor.toString(2).slice(1)) {
      const sum = this.add(low, high, point);
      [low, high] = bit === '1' ? [sum, this.double(high)] : [this.double(low), sum];
    }
    return low;
  }
}
