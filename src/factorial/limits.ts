export const FACTORIAL_LIMITS = {
  n: { max: 1_000_000 },
  chosen: { max: Number.MAX_SAFE_INTEGER },
  /** The limit on the smaller of k and n − k, when n is greater than a million. */
  chosenOfMany: 100_000,
  list: { max: 10_000 },
} as const;
