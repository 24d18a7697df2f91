/*
 * Only eight of every thirty numbers share no factor with 30. A wheel keeps one bit for each of those:
 * byte i stands for 30i + RESIDUES[bit], and a 32-bit word for 120 numbers. Words are read through an
 * Int32Array, so this assumes a little-endian machine.
 *
 * Math.floor(a / b) is exact for integers below 2^53, which the sieves rely on throughout.
 */

export const RESIDUES = Uint8Array.of(1, 7, 11, 13, 17, 19, 23, 29);
const GAPS = Uint8Array.of(6, 4, 2, 4, 2, 4, 6, 2);
const CLEAR_MASK = new Uint8Array(30).map((_, n) =>
  RESIDUES.includes(n) ? ~(1 << RESIDUES.indexOf(n)) : 255,
);
const NEXT_SPOKE = new Uint8Array(30).map((_, n) => RESIDUES.findIndex((residue) => residue >= n));

export const WHEEL_PRIMES = [2, 3, 5];

/** How far into its word the number of each bit lies. */
export const BIT_OFFSET = new Int32Array(32).map((_, bit) => 30 * (bit >> 3) + RESIDUES[bit & 7]);

/** For each of a word's 120 numbers, a mask of the bits up to and including that number. */
export const BITS_THROUGH = new Int32Array(120).map((_, n) =>
  BIT_OFFSET.reduce((mask, offset, bit) => (offset <= n ? mask | (1 << bit) : mask), 0),
);

export function bitCount(word: number): number {
  word = (word - ((word >>> 1) & 0x55555555)) | 0;
  word = (word & 0x33333333) + ((word >>> 2) & 0x33333333);
  return Math.imul((word + (word >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

const starts = new Int32Array(8);
const masks = new Uint8Array(8);

let firstSpoke = 0;

/** How far past `low` the first prime × k on the wheel lies. The spoke of that k is left in `firstSpoke`. */
function firstMultiple(low: number, prime: number, least: number): number {
  const quotient = Math.floor(low / prime);
  const k = Math.max(least, quotient + 1);
  const residue = (k - Math.floor(k / 30) * 30) | 0;
  firstSpoke = NEXT_SPOKE[residue];
  return (k - quotient + RESIDUES[firstSpoke] - residue) * prime - (low - quotient * prime);
}

/** Clears prime × k for every k ≥ `least`, in a wheel that starts at `low` and spans under 2^31 numbers. */
export function crossOff(bytes: Uint8Array, low: number, prime: number, least: number): void {
  const size = bytes.length | 0;
  const first = firstMultiple(low, prime, least);
  let spoke = firstSpoke;
  if (first >= size * 30) return;

  let offset = first | 0;
  for (let i = 0; i < 8; i++) {
    const index = (offset / 30) | 0;
    if (index >= size) return;
    masks[i] = CLEAR_MASK[offset - index * 30];
    bytes[index] &= masks[i];
    starts[i] = index;
    offset = (offset + GAPS[spoke] * prime) | 0;
    spoke = (spoke + 1) & 7;
  }
  repeatTurn(bytes, prime | 0);
}

/** The eight multiples of one turn of the wheel recur every `step` bytes. With each in a variable, the loop reads no table. */
function repeatTurn(bytes: Uint8Array, step: number): void {
  const base = starts[0];
  const d1 = starts[1] - base;
  const d2 = starts[2] - base;
  const d3 = starts[3] - base;
  const d4 = starts[4] - base;
  const d5 = starts[5] - base;
  const d6 = starts[6] - base;
  const d7 = starts[7] - base;
  const m0 = masks[0];
  const m1 = masks[1];
  const m2 = masks[2];
  const m3 = masks[3];
  const m4 = masks[4];
  const m5 = masks[5];
  const m6 = masks[6];
  const m7 = masks[7];
  const size = bytes.length | 0;
  let at = base + step;
  for (const end = size - d7; at < end; at = (at + step) | 0) {
    bytes[at] &= m0;
    bytes[(at + d1) | 0] &= m1;
    bytes[(at + d2) | 0] &= m2;
    bytes[(at + d3) | 0] &= m3;
    bytes[(at + d4) | 0] &= m4;
    bytes[(at + d5) | 0] &= m5;
    bytes[(at + d6) | 0] &= m6;
    bytes[(at + d7) | 0] &= m7;
  }
  for (let i = 0; at + starts[i] - base < size; i++) bytes[at + starts[i] - base] &= masks[i];
}

const BLOCK_BITS = 17;
// This is not a power of two, or the ends of all the buckets would compete for the same lines of the cache.
const BUCKET_SIZE = 16_400;
let buckets = new Int32Array(0);

/**
 * `crossOff` for large primes on a long wheel, where every hit would miss the cache. Hits are sorted into
 * a bucket for each block of the wheel, and made when that is full.
 */
export function crossOffSparse(bytes: Uint8Array, low: number, primes: Int32Array): void {
  const span = (bytes.length * 30) | 0;
  const ends = new Int32Array((bytes.length >> BLOCK_BITS) + 1).map((_, block) => block * BUCKET_SIZE);
  if (buckets.length < ends.length * BUCKET_SIZE) buckets = new Int32Array(ends.length * BUCKET_SIZE);
  const hits = buckets;
  for (let i = 0; i < primes.length; i++) {
    const prime = primes[i];
    let offset = Math.min(firstMultiple(low, prime, prime), span) | 0;
    for (let spoke = firstSpoke; offset < span; spoke = (spoke + 1) & 7) {
      const block = ((offset / 30) | 0) >> BLOCK_BITS;
      const end = (ends[block] + 1) | 0;
      hits[end - 1] = offset;
      ends[block] = end === Math.imul(block + 1, BUCKET_SIZE) ? emptyBucket(bytes, block, end) : end;
      offset = (offset + GAPS[spoke] * prime) | 0;
    }
  }
  ends.forEach((end, block) => emptyBucket(bytes, block, end));
}

/** Crosses off the hits that a bucket holds, and returns the position from which to fill it again. */
function emptyBucket(bytes: Uint8Array, block: number, end: number): number {
  const hits = buckets;
  for (let i = block * BUCKET_SIZE; i < end; i++) {
    const index = (hits[i] / 30) | 0;
    bytes[index] &= CLEAR_MASK[hits[i] - index * 30];
  }
  return block * BUCKET_SIZE;
}
