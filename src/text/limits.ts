export const TEXT_LIMITS = {
  matches: { min: 1, max: 1_000_000 },
  groups: 2_000_000,
  regexLength: 100_000,
  regexGroupWork: 8_000_000,
  regexMegabytes: 500,
} as const;
