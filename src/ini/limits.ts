export const INI_LIMITS = {
  listedLines: 100,
  changes: 100_000,
  editedEntries: 2_000_000,
  writtenLines: 1_000_000,
  inheritedKeys: 2_000_000,
} as const;
