import { isSmallPrime } from './small-primality';
import { BIT_OFFSET, BITS_THROUGH, bitCount, crossOff, crossOffSparse, WHEEL_PRIMES } from './wheel';

/** The primes of a range: those that the wheel leaves out, then one bit each in words that start at `low`. */
export interface Segment {
  wheelPrimes: number[];
  low: number;
  words: Int32Array;
}

const STAMPED_PRIMES = [7, 11, 13, 17];
const FIRST_SIEVING_INDEX = WHEEL_PRIMES.length + STAMPED_PRIMES.length;
const CACHE_SIZED_SPAN = 30 * 2 ** 17;
const LONGEST_SPAN = 4 * CACHE_SIZED_SPAN;
const BLOCK_BYTES = 2 ** 19;
const BLOCKWISE_PRIMES = 40_000;
const TRIAL_BOUND = 2048;

let stamp: Uint8Array | undefined;
let known = { upTo: 18, primes: Int32Array.from([...WHEEL_PRIMES, ...STAMPED_PRIMES]) };

/** How many numbers to sieve at once near `n`. High up, visiting every sieving prime outweighs the cache. */
export function spanNear(n: number, longest = LONGEST_SPAN): number {
  return Math.min(longest, Math.max(CACHE_SIZED_SPAN, Math.ceil(8 * Math.sqrt(n))));
}

/** Whether to test a window's few candidates one by one, and not fetch every prime to its square root. */
function isNarrow(from: number, to: number): boolean {
  return Math.sqrt(to) > Math.max(TRIAL_BOUND, (to - from) * 256);
}

export function sieve(from: number, to: number): Segment {
  const low = from - (from % 120);
  const words = new Int32Array(Math.floor((to - low) / 120) + 1);
  const bytes = new Uint8Array(words.buffer);
  const narrow = isNarrow(from, to);
  const primes = primesUpTo(narrow ? TRIAL_BOUND : Math.floor(Math.sqrt(to)));

  stampSmallPrimes(bytes, low);
  // Small primes hit every line of the cache, so they go over the range a block at a time.
  const small = Math.min(primes.length, BLOCKWISE_PRIMES);
  for (let at = 0; at < bytes.length; at += BLOCK_BYTES) {
    const block = bytes.subarray(at, at + BLOCK_BYTES);
    for (let i = FIRST_SIEVING_INDEX; i < small; i++) crossOff(block, low + 30 * at, primes[i], primes[i]);
  }
  let next = small;
  const sparseFrom = bytes.length > BLOCK_BYTES ? bytes.length / 32 : Infinity;
  for (; next < primes.length && primes[next] < sparseFrom; next++)
    crossOff(bytes, low, primes[next], primes[next]);
  if (next < primes.length) crossOffSparse(bytes, low, primes.subarray(next));
  if (from > low) words[0] &= ~BITS_THROUGH[from - low - 1];
  words[words.length - 1] &= BITS_THROUGH[(to - low) % 120];
  if (narrow) clearComposites(words, low);
  return { wheelPrimes: WHEEL_PRIMES.filter((prime) => prime >= from && prime <= to), low, words };
}

/** Sieves a range segment by segment. The first has `firstSpan` numbers, and later ones grow. */
export function* segments(
  from: number,
  to: number,
  firstSpan = Infinity,
  longest?: number,
): Generator<Segment> {
  let start = from;
  let span = firstSpan;
  while (start <= to) {
    span = Math.min(span, spanNear(start, longest), to - start + 1);
    yield sieve(start, start + (span - 1));
    start += span;
    span *= 4;
  }
}

export function countIn({ wheelPrimes, words }: Segment): number {
  let count = wheelPrimes.length;
  for (let i = 0; i < words.length; i++) count += bitCount(words[i]);
  return count;
}

export function listOf(
  segment: Segment,
  allocate = (count: number) => new Float64Array(count),
): Float64Array {
  const { wheelPrimes, low, words } = segment;
  const primes = allocate(countIn(segment));
  primes.set(wheelPrimes);
  for (let i = 0, count = wheelPrimes.length; i < words.length; i++) {
    for (let word = words[i]; word !== 0; word &= (word - 1) | 0) {
      primes[count++] = low + (120 * i + BIT_OFFSET[31 - Math.clz32(word & (-word | 0))]);
    }
  }
  return primes;
}

/** The primes to `n`, from a table that grows on demand. It holds 22 MB once windows near 2^53 need it. */
export function primesUpTo(n: number): Int32Array {
  if (n > known.upTo) {
    const upTo = Math.ceil(n * 1.05);
    primesUpTo(Math.ceil(Math.sqrt(upTo)));
    const parts = [...segments(0, upTo)];
    const primes = new Int32Array(parts.reduce((count, part) => count + countIn(part), 0));
    let filled = 0;
    for (const part of parts) {
      const list = listOf(part);
      primes.set(list, filled);
      filled += list.length;
    }
    known = { upTo, primes };
  }
  let count = 0;
  for (let step = 2 ** 23; step >= 1; step /= 2) if (known.primes[count + step - 1] <= n) count += step;
  return known.primes.subarray(0, count);
}

/** The multiples of the smallest primes repeat, so they are copied in and not crossed off. */
function stampSmallPrimes(bytes: Uint8Array, low: number): void {
  if (!stamp) {
    stamp = new Uint8Array(STAMPED_PRIMES.reduce((period, prime) => period * prime)).fill(255);
    for (const prime of STAMPED_PRIMES) crossOff(stamp, 0, prime, 1);
  }
  let phase = (low / 30) % stamp.length;
  let at = 0;
  while (at < bytes.length) {
    const part = stamp.subarray(phase, phase + bytes.length - at);
    bytes.set(part, at);
    at += part.length;
    phase = 0;
  }
  // Every number of the first byte is prime, except 1.
  if (low === 0) bytes[0] = 0b11111110;
}

function clearComposites(words: Int32Array, low: number): void {
  for (let i = 0; i < words.length; i++) {
    for (let bit = 0; bit < 32; bit++) {
      if (words[i] & (1 << bit) && !isSmallPrime(low + (120 * i + BIT_OFFSET[bit]))) words[i] ^= 1 << bit;
    }
  }
}
