/** The four ASCII digits of each number below 10,000, to be written as one little-endian word. */
export const FOUR_DIGITS = new Int32Array(10_000).map(
  (_, n) =>
    0x30303030 + ((n / 1000) | 0) + (((n / 100) % 10) << 8) + (((n / 10) % 10) << 16) + ((n % 10) << 24),
);
