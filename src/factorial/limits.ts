export const FACTORIAL_LIMITS = {
  n: { max: 1_000_000 },
  chosen: { max: Number.MAX_SAFE_INTEGER },
  /** How many may be chosen, or left, of more than a million things. */
  chosenOfMany: 100_000,
  list: { max: 10_000 },
} as const;
