/** The four ASCII digits of each number below 10,000, to be written as one little-endian word. */
export const FOUR_DIGITS = new Int32Array(10_000).map((_, n) => {
  const thousands = Math.floor(n / 1000);
  const hundreds = Math.floor(n / 100) % 10;
  const tens = Math.floor(n / 10) % 10;
  const ones = n % 10;
  return 0x30303030 + thousands + (hundreds << 8) + (tens << 16) + (ones << 24);
});
