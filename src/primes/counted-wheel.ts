import { BITS_THROUGH, bitCount, crossOff, RESIDUES } from './wheel';

/** A block has 2^4 words, which are 2^6 bytes. */
const WORD_BITS = 4;
const BYTE_BITS = WORD_BITS + 2;
/** A smaller prime has so many multiples that counting the blocks afresh is quicker than counting each hit. */
const LEAST_COUNTED_PRIME = 20;
/** The quotients of x lie close together up to this many times √x. */
const DENSE_FACTOR = 12;

/**
 * A wheel from 0 that tells the rank of a number, which is how many bits lie at or below it, while primes are
 * crossed off. It keeps a count for each block, and a running total for each of the first words.
 */
export class CountedWheel {
  readonly words: Int32Array;
  readonly bytes: Uint8Array;
  private readonly counts: Int32Array;
  /** How many bits lie before each word. It is up to date for the first `rankedWords`. */
  private readonly before: Int32Array;
  private rankedWords = 1;

  constructor(highest: number) {
    const blocks = (Math.floor(highest / 120) >> WORD_BITS) + 1;
    this.words = new Int32Array(blocks << WORD_BITS).fill(-1);
    this.bytes = new Uint8Array(this.words.buffer);
    this.counts = new Int32Array(blocks).fill(32 << WORD_BITS);
    this.before = new Int32Array(this.words.length);
  }

  /** Clears the prime and its multiples. */
  crossOff(prime: number): void {
    if (prime < LEAST_COUNTED_PRIME) {
      crossOff(this.bytes, 0, prime, 1);
      return this.recount();
    }
    this.rankedWords = 1;
    const { bytes, counts } = this;
    const size = bytes.length | 0;
    // The eight multiples of one turn of the wheel recur every `prime` bytes.
    const offsets = Int32Array.from(RESIDUES, (residue) => Math.floor((prime * residue) / 30));
    const bits = Int32Array.from(RESIDUES, (residue) => RESIDUES.indexOf((prime * residue) % 30));
    for (let turn = 0; turn < size; turn = (turn + prime) | 0) {
      for (let spoke = 0; spoke < 8; spoke++) {
        const at = (turn + offsets[spoke]) | 0;
        if (at >= size) return;
        const byte = bytes[at];
        const bit = bits[spoke];
        counts[at >> BYTE_BITS] -= (byte >> bit) & 1;
        bytes[at] = byte & ~(1 << bit);
      }
    }
  }

  /** Call it after the bytes were changed directly. */
  recount(): void {
    const { words, counts } = this;
    this.rankedWords = 1;
    for (let block = 0; block < counts.length; block++) {
      let count = 0;
      for (let i = block << WORD_BITS; i < (block + 1) << WORD_BITS; i++) count += bitCount(words[i]);
      counts[block] = count;
    }
  }

  /** The sum of the ranks of ⌊x / divisors[i]⌋ for start ≤ i < end. The divisors ascend. */
  sumOfRanks(x: number, divisors: Int32Array, start: number, end: number): number {
    if (start >= end) return 0;
    const { words, before } = this;
    const rankedWords = this.rankUpTo(Math.min(x / divisors[start], DENSE_FACTOR * Math.sqrt(x)));
    let sum = 0;
    for (let i = end - 1; i >= start; i--) {
      const n = (x / divisors[i]) | 0;
      const word = (n / 120) | 0;
      if (word >= rankedWords) return sum + this.sumByBlocks(x, divisors, start, i + 1);
      sum += before[word] + bitCount(words[word] & BITS_THROUGH[n - word * 120]);
    }
    return sum;
  }

  private rankUpTo(n: number): number {
    const { words, before } = this;
    const end = Math.max(this.rankedWords, Math.min(words.length, Math.floor(n / 120) + 1)) | 0;
    let total = before[this.rankedWords - 1];
    for (let i = this.rankedWords; i < end; i++) {
      total = (total + bitCount(words[i - 1])) | 0;
      before[i] = total;
    }
    this.rankedWords = end;
    return end;
  }

  /** `sumOfRanks` for quotients that lie far apart. Taken from the last divisor, they are one walk up the wheel. */
  private sumByBlocks(x: number, divisors: Int32Array, start: number, end: number): number {
    const { words, counts } = this;
    let sum = 0;
    let block = 0;
    let beforeBlock = 0;
    for (let i = end - 1; i >= start; i--) {
      const n = (x / divisors[i]) | 0;
      const word = (n / 120) | 0;
      for (; block < word >> WORD_BITS; block++) beforeBlock = (beforeBlock + counts[block]) | 0;
      let rank = beforeBlock + bitCount(words[word] & BITS_THROUGH[n - word * 120]);
      for (let at = block << WORD_BITS; at < word; at++) rank = (rank + bitCount(words[at])) | 0;
      sum += rank;
    }
    return sum;
  }
}
