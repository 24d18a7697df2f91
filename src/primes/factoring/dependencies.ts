/**
 * Sets of rows in which every column occurs an even number of times, by Gaussian elimination modulo 2.
 * High columns are the rare ones, so taking them first keeps the rows sparse for longest.
 */
export function* dependenciesAmong(rows: number[][], columns: number): Generator<number[]> {
  // Each row has its columns' bits, then a bit for each original row that went into it.
  const split = (columns >> 5) + 1;
  const pivots = new Array<Int32Array | undefined>(columns);
  for (const [index, row] of rows.entries()) {
    const bits = new Int32Array(split + (index >> 5) + 1);
    for (const column of row) bits[column >> 5] ^= 1 << column;
    bits[split + (index >> 5)] = 1 << index;
    const highest = reduce(bits, split, pivots);
    if (highest >= 0) pivots[highest] = bits;
    else yield Array.from(rows.keys()).filter((i) => bits[split + (i >> 5)] & (1 << i));
  }
}

/** Gives the highest column that no pivot clears, or −1. */
function reduce(bits: Int32Array, split: number, pivots: (Int32Array | undefined)[]): number {
  for (let word = split - 1; word >= 0; word--) {
    while (bits[word] !== 0) {
      const column = 32 * word + 31 - Math.clz32(bits[word]);
      const pivot = pivots[column];
      if (!pivot) return column;
      for (let i = 0; i <= word; i++) bits[i] ^= pivot[i];
      for (let i = split; i < pivot.length; i++) bits[i] ^= pivot[i];
    }
  }
  return -1;
}
