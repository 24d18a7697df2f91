import { type Decimal, withoutLeadingZeros } from './decimal';
import { forward, inverse, multiplyPointwise, relativeErrorBound } from './fft';

const BASE = 10_000;

/** Multiplies by FFT. A long factor is cut into slices, so a short one is transformed once and small. */
export function multiply(a: Decimal, b: Decimal): Decimal {
  const [long, short] = a.length >= b.length ? [a, b] : [b, a];
  const size = a === b ? sizeFor(2 * a.length + 1) : cheapestSize(long.length, short.length);
  const step = size - short.length - 1;
  const product = new Int16Array(long.length + short.length + 2);

  const shortPoints = new Float64Array(size);
  const shortNorm = transform(short, shortPoints);
  const points = a === b ? shortPoints : new Float64Array(size);
  for (let start = 0; start < long.length; start += step) {
    const slice = long.subarray(start, start + step);
    const norm = a === b ? shortNorm : transform(slice, points.fill(0));
    if (norm * shortNorm * relativeErrorBound(size) >= 0.5)
      throw new Error('FFT rounding could change a digit');
    multiplyPointwise(points, shortPoints);
    inverse(points);
    addTerms(points, product.subarray(start, start + slice.length + short.length + 1));
  }
  return withoutLeadingZeros(product);
}

function sizeFor(terms: number): number {
  return 2 ** Math.max(4, Math.ceil(Math.log2(terms)));
}

function cheapestSize(long: number, short: number): number {
  const cost = (size: number) => (1 + 2 * Math.ceil(long / (size - short - 1))) * size * Math.log2(size);
  let best = sizeFor(long + short + 1);
  for (let size = best / 2; size > short + 1 && size >= 16; size /= 2)
    if (cost(size) < cost(best)) best = size;
  return best;
}

/** Term `i` of the lower half is a real part, and of the upper half an imaginary part. */
function slotOf(i: number, size: number): number {
  return 2 * i < size ? 2 * i : 2 * i - size + 1;
}

/** Transforms the limbs, centred on zero to shrink the rounding error, and returns their norm. */
function transform(limbs: Decimal, points: Float64Array): number {
  let squares = 0;
  let carry = 0;
  for (let i = 0; i < limbs.length; i++) {
    const limb = limbs[i];
    const borrow = (BASE / 2 - 1 - limb) >>> 31;
    const centred = limb + carry - borrow * BASE;
    points[slotOf(i, points.length)] = centred;
    squares += centred * centred;
    carry = borrow;
  }
  points[slotOf(limbs.length, points.length)] = carry;
  forward(points);
  return Math.sqrt(squares + carry);
}

/** Rounds the convolution's terms and adds them to `sum`, which is long enough for the last carry. */
function addTerms(points: Float64Array, sum: Decimal): void {
  const scale = 2 / points.length;
  let carry = 0;
  for (let i = 0; i < sum.length; i++) {
    const total = Math.floor(points[slotOf(i, points.length)] * scale + 0.5) + sum[i] + carry;
    // Adding 0.5 keeps the quotient away from a whole number, so that a rounding error cannot change its floor.
    carry = Math.floor((total + 0.5) * (1 / BASE));
    sum[i] = total - carry * BASE;
  }
}
