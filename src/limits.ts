/** The limits that apply to every request. Each behaviour keeps its own limits in its folder. */
export const LIMITS = {
  nesting: 100,
  exponent: 1e15,
  listedErrors: 100,
  resultCharacters: 64 * 2 ** 20,
} as const;
