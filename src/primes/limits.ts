export const PRIME_LIMITS = {
  bound: { max: Number.MAX_SAFE_INTEGER },
  span: 10_000_000_000,
  page: { min: 1, max: 10_000_000 },
  count: { max: 1e14 },
  index: { min: 1, max: 1e12 },
  check: { max: 10n ** 1300n - 1n, stated: '1300 digits' },
  factoring: { min: 1, max: 10n ** 1300n - 1n, stated: '1300 digits' },
  sievedDigits: 60,
  neighbour: { max: 10n ** 620n - 1n, stated: '620 digits' },
} as const;
