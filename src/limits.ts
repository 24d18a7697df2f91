import type { IntegerRange } from './integer';

/** Every stated limit. Behaviours, request schemas and the OpenAPI document all read them here. */
export const LIMITS = {
  factorial: { max: 1_000_000 },
  factorialList: { max: 10_000 },
  primeBound: { max: Number.MAX_SAFE_INTEGER },
  primeSpan: 10_000_000_000,
  primePage: { min: 1, max: 10_000_000 },
  primeCount: { max: 1e14 },
  primeIndex: { min: 1, max: 1e12 },
  primeCheck: { max: 10n ** 1300n - 1n, stated: '1300 digits' },
  factoring: { min: 1, max: 10n ** 24n, stated: '10^24' },
  age: { max: Number.MAX_SAFE_INTEGER },
  cases: 10_000,
  caseParts: 1_000_000,
  values: 100_000,
  textMatches: { min: 1, max: 1_000_000 },
  textGroups: 2_000_000,
  regexLength: 100_000,
  nesting: 100,
  answerCharacters: 64 * 2 ** 20,
  iniListedLines: 100,
  iniChanges: 100_000,
  iniEditedEntries: 2_000_000,
  iniWrittenLines: 1_000_000,
  iniInheritedKeys: 2_000_000,
} as const satisfies Record<string, number | IntegerRange>;
