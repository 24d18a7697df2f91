import { FOUR_DIGITS } from '../common/digits';
import { listOf, sieve, spanNear } from './sieve';

/** Some primes as ASCII digits, each followed by a separator, and where the list goes on. */
export interface PrintedPrimes {
  bytes: Uint8Array;
  count: number;
  /** The first number not yet looked at. */
  next: number;
}

export interface PrintRequest {
  from: number;
  to: number;
  limit: number;
  separator: string;
}

/** Prints the next page of a list: one segment at most, and no more than `limit` primes. */
export function printPrimes(request: PrintRequest, scratch?: Uint8Array): PrintedPrimes {
  const end = endOfPage(request);
  const found = listOf(sieve(request.from, end), borrowList);
  const primes = found.subarray(0, request.limit);
  const next = (primes.length === request.limit ? primes[primes.length - 1] : end) + 1;
  return { bytes: print(primes, request.separator.charCodeAt(0), scratch), count: primes.length, next };
}

// Every page reuses this array. New ones would pile up, because the garbage collector hardly sees their size.
let list = new Float64Array(0);

function borrowList(count: number): Float64Array<ArrayBuffer> {
  if (list.length < count) list = new Float64Array(Math.ceil(count * 1.1));
  return list.subarray(0, count);
}

function endOfPage({ from, to, limit }: PrintRequest): number {
  // Primes near n lie about ln n apart.
  const likelySpan = Math.ceil((limit * 1.2 + 10) * Math.log(from + limit * 20));
  return from + Math.min(to - from, likelySpan, spanNear(from) - 1);
}

/**
 * Neighbouring primes share all but their last eight digits. So each is written as two 32-bit words of shared
 * digits and two looked-up groups of four. A word may run past the number's end, where the next write covers it.
 */
function print(primes: Float64Array, separator: number, scratch?: Uint8Array): Uint8Array {
  const size = primes.length * (String(primes.at(-1)).length + 1) + 16;
  const bytes = scratch && scratch.length >= size ? scratch : new Uint8Array(size);
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  let at = 0;
  let start = 0;
  while (start < primes.length) {
    const head = Math.floor(primes[start] / 1e8);
    const bound = head > 0 ? (head + 1) * 1e8 : 10 ** String(primes[start]).length;
    const end =
      primes[primes.length - 1] < bound ? primes.length : primes.findIndex((prime) => prime >= bound);
    const run = primes.subarray(start, end);
    at = head > 0 ? printLong(run, head, view, at, separator) : printShort(run, view, at, separator);
    start = end;
  }
  return bytes.subarray(0, at);
}

function printLong(run: Float64Array, head: number, view: DataView, at: number, separator: number): number {
  const headBytes = new DataView(new TextEncoder().encode(String(head).padEnd(8)).buffer);
  const first = headBytes.getInt32(0, true);
  const second = headBytes.getInt32(4, true);
  const headLength = String(head).length;
  const base = head * 1e8;
  const groups = FOUR_DIGITS;
  for (let i = 0; i < run.length; i++) {
    const tail = (run[i] - base) | 0;
    const upper = (tail / 10_000) | 0;
    view.setInt32(at, first, true);
    view.setInt32(at + 4, second, true);
    at += headLength;
    view.setInt32(at, groups[upper], true);
    view.setInt32(at + 4, groups[tail - upper * 10_000], true);
    view.setUint8(at + 8, separator);
    at += 9;
  }
  return at;
}

/** Primes of one length, at most eight digits. The shift drops the first group's leading zeros. */
function printShort(run: Float64Array, view: DataView, at: number, separator: number): number {
  const length = String(run[0]).length;
  const shift = 8 * (-length & 3);
  const groups = FOUR_DIGITS;
  for (let i = 0; i < run.length; i++) {
    const upper = ((run[i] | 0) / 10_000) | 0;
    const lower = groups[(run[i] | 0) - upper * 10_000];
    view.setInt32(at, (length > 4 ? groups[upper] : lower) >>> shift, true);
    if (length > 4) view.setInt32(at + length - 4, lower, true);
    view.setUint8(at + length, separator);
    at += length + 1;
  }
  return at;
}
