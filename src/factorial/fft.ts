/*
 * An in-place complex FFT that reduces a polynomial modulo x^n − i. Packing the upper half of a real
 * sequence into the imaginary parts then gives a real convolution of length 2n from n points.
 *
 * Block `node` holds a remainder modulo x^m − r², with r = roots[node], and splits into the remainders
 * modulo x^(m/2) ∓ r, blocks 2·node and 2·node + 1. A block has one root, and no reordering is needed.
 * Points are stored as (real, imaginary) pairs, so every size and offset below counts doubles.
 */

const FITS_IN_CACHE = 2048;
let roots = new Float64Array(0);

export function forward(data: Float64Array): void {
  prepareRoots(data.length);
  if (hasOddDepth(data.length)) {
    splitInTwo(data);
    descend(data, 0, data.length / 2, 2);
    descend(data, data.length / 2, data.length / 2, 3);
  } else descend(data, 0, data.length, 1);
}

/** Undoes `forward`, except that the result is too large by the number of points. */
export function inverse(data: Float64Array): void {
  if (hasOddDepth(data.length)) {
    ascend(data, 0, data.length / 2, 2);
    ascend(data, data.length / 2, data.length / 2, 3);
    joinTwo(data);
  } else ascend(data, 0, data.length, 1);
}

export function multiplyPointwise(data: Float64Array, by: Float64Array): void {
  for (let i = 0; i < data.length; i += 2) {
    const real = data[i] * by[i] - data[i + 1] * by[i + 1];
    data[i + 1] = data[i] * by[i + 1] + data[i + 1] * by[i];
    data[i] = real;
  }
}

/**
 * How far rounding may move a term of a convolution, over the product of the inputs' Euclidean norms.
 * It is an estimate and no proof: it adds, for each of the 3·depth layers, one rounded sum (ε), one
 * complex product (√5·ε) and one inexact root (4ε). The checksum on every result is what backs it.
 */
export function relativeErrorBound(size: number): number {
  return (3 * Math.log2(size / 2) * (5 + Math.sqrt(5)) + 3) * 2 ** -53;
}

function hasOddDepth(size: number): boolean {
  return Math.log2(size) % 2 === 0;
}

function prepareRoots(size: number): void {
  if (roots.length >= size) return;
  const table = new Float64Array(size);
  table.set(roots);
  table[2] = Math.SQRT1_2;
  table[3] = Math.SQRT1_2;
  for (let node = Math.max(2, roots.length / 2); node < size / 2; node += 2) {
    const depth = 31 - Math.clz32(node);
    let reversed = 0;
    for (let bit = 0; bit < depth; bit++) reversed = (reversed << 1) | ((node >> bit) & 1);
    const angle = (Math.PI * (4 * reversed + 1)) / (4 << depth);
    const cos = Math.cos(angle);
    const sin = Math.sin(angle);
    table[2 * node] = cos;
    table[2 * node + 1] = sin;
    // The next node's root is i times this one.
    table[2 * node + 2] = -sin;
    table[2 * node + 3] = cos;
  }
  roots = table;
}

function descend(data: Float64Array, start: number, size: number, node: number): void {
  if (size > FITS_IN_CACHE) {
    splitInFour(data, roots, start, size, node, 1);
    for (let i = 0; i < 4; i++) descend(data, start + i * (size >> 2), size >> 2, 4 * node + i);
  } else {
    for (let blocks = 1; blocks * 8 <= size; blocks *= 4) {
      splitInFour(data, roots, start, (size / blocks) | 0, node * blocks, blocks);
    }
  }
}

function ascend(data: Float64Array, start: number, size: number, node: number): void {
  if (size > FITS_IN_CACHE) {
    for (let i = 0; i < 4; i++) ascend(data, start + i * (size >> 2), size >> 2, 4 * node + i);
    joinFour(data, roots, start, size, node, 1);
  } else {
    for (let blocks = size >> 3; blocks >= 1; blocks >>= 2) {
      joinFour(data, roots, start, (size / blocks) | 0, node * blocks, blocks);
    }
  }
}

function splitInTwo(data: Float64Array): void {
  for (let a = 0, b = data.length >> 1; b < data.length; a += 2, b += 2) {
    const real = (data[b] - data[b + 1]) * Math.SQRT1_2;
    const imaginary = (data[b] + data[b + 1]) * Math.SQRT1_2;
    data[b] = data[a] - real;
    data[b + 1] = data[a + 1] - imaginary;
    data[a] += real;
    data[a + 1] += imaginary;
  }
}

function joinTwo(data: Float64Array): void {
  for (let a = 0, b = data.length >> 1; b < data.length; a += 2, b += 2) {
    const real = data[a] - data[b];
    const imaginary = data[a + 1] - data[b + 1];
    data[a] += data[b];
    data[a + 1] += data[b + 1];
    data[b] = (real + imaginary) * Math.SQRT1_2;
    data[b + 1] = (imaginary - real) * Math.SQRT1_2;
  }
}

/** Two layers in one pass over neighbouring blocks. `r` is a block's root, `s` and i·s its halves' roots. */
function splitInFour(
  data: Float64Array,
  table: Float64Array,
  start: number,
  size: number,
  first: number,
  blocks: number,
) {
  const quarter = size >> 2;
  for (let node = first; node < first + blocks; node++, start += size) {
    const rx = table[2 * node];
    const ry = table[2 * node + 1];
    const sx = table[4 * node];
    const sy = table[4 * node + 1];
    for (let a = start; a < start + quarter; a += 2) {
      const b = a + quarter;
      const c = b + quarter;
      const d = c + quarter;
      const ax = data[a];
      const ay = data[a + 1];
      const bx = data[b];
      const by = data[b + 1];
      const cx = data[c] * rx - data[c + 1] * ry;
      const cy = data[c] * ry + data[c + 1] * rx;
      const dx = data[d] * rx - data[d + 1] * ry;
      const dy = data[d] * ry + data[d + 1] * rx;
      const ux = (bx + dx) * sx - (by + dy) * sy;
      const uy = (bx + dx) * sy + (by + dy) * sx;
      const vx = (bx - dx) * sx - (by - dy) * sy;
      const vy = (bx - dx) * sy + (by - dy) * sx;
      data[a] = ax + cx + ux;
      data[a + 1] = ay + cy + uy;
      data[b] = ax + cx - ux;
      data[b + 1] = ay + cy - uy;
      data[c] = ax - cx - vy;
      data[c + 1] = ay - cy + vx;
      data[d] = ax - cx + vy;
      data[d + 1] = ay - cy - vx;
    }
  }
}

function joinFour(
  data: Float64Array,
  table: Float64Array,
  start: number,
  size: number,
  first: number,
  blocks: number,
) {
  const quarter = size >> 2;
  for (let node = first; node < first + blocks; node++, start += size) {
    const rx = table[2 * node];
    const ry = table[2 * node + 1];
    const sx = table[4 * node];
    const sy = table[4 * node + 1];
    for (let a = start; a < start + quarter; a += 2) {
      const b = a + quarter;
      const c = b + quarter;
      const d = c + quarter;
      const px = data[a] + data[b];
      const py = data[a + 1] + data[b + 1];
      const ux = data[a] - data[b];
      const uy = data[a + 1] - data[b + 1];
      const qx = data[c] + data[d];
      const qy = data[c + 1] + data[d + 1];
      const vx = data[c + 1] - data[d + 1];
      const vy = data[d] - data[c];
      const ex = ux * sx + uy * sy;
      const ey = uy * sx - ux * sy;
      const fx = vx * sx + vy * sy;
      const fy = vy * sx - vx * sy;
      data[a] = px + qx;
      data[a + 1] = py + qy;
      data[b] = ex + fx;
      data[b + 1] = ey + fy;
      data[c] = (px - qx) * rx + (py - qy) * ry;
      data[c + 1] = (py - qy) * rx - (px - qx) * ry;
      data[d] = (ex - fx) * rx + (ey - fy) * ry;
      data[d + 1] = (ey - fy) * rx - (ex - fx) * ry;
    }
  }
}
