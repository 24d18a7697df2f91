export const FACTORIAL_LIMITS = {
  n: { max: 1_000_000 },
  chosen: { max: Number.MAX_SAFE_INTEGER },
  list: { max: 10_000 },
} as const;
