import { BITS_THROUGH as bitsThrough, bitCount as countBits } from './wheel';

// Local copies: a CommonJS import is a property look-up on every use.
const BITS_THROUGH = bitsThrough;
const bitCount = countBits;

/** A wheel from 0 that tells in constant time how many of its bits lie at or below a number. */
export class RankedWheel {
  readonly words: Int32Array;
  readonly bytes: Uint8Array;
  private readonly before: Int32Array;

  constructor(highest: number) {
    this.words = new Int32Array(Math.floor(highest / 120) + 1).fill(-1);
    this.bytes = new Uint8Array(this.words.buffer);
    this.before = new Int32Array(this.words.length);
  }

  /** Brings `rank` up to date for numbers to `highest`. */
  recount(highest: number): void {
    const { words, before } = this;
    const end = Math.min(words.length, Math.floor(highest / 120) + 1) | 0;
    for (let i = 0, total = 0; i < end; i++) {
      before[i] = total;
      total = (total + bitCount(words[i])) | 0;
    }
  }

  rank(n: number): number {
    const word = (n / 120) | 0;
    return this.before[word] + bitCount(this.words[word] & BITS_THROUGH[n - word * 120]);
  }

  /** The sum of rank(⌊x / divisors[i]⌋) for start ≤ i < end. */
  sumOfRanks(x: number, divisors: Int32Array, start: number, end: number): number {
    let sum = 0;
    for (let i = start; i < end; i++) sum += this.rank((x / divisors[i]) | 0);
    return sum;
  }
}
