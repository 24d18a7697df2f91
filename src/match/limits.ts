export const MATCH_LIMITS = {
  cases: 10_000,
  caseParts: 1_000_000,
  captures: 2 ** 25,
  values: 100_000,
} as const;
