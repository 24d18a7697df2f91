import { closest, distance } from 'fastest-levenshtein';

/**
 * Throws a TypeError for an unknown key, so that a typo is not silently ignored. The compiler checks only the keys of
 * an inline object literal.
 */
export function checkKeys(given: object, known: readonly string[], owner: string): void {
  const unknown = Object.keys(given).find((key) => !known.includes(key));
  if (unknown === undefined) return;
  const nearest = closest(unknown, known);
  const hint = distance(unknown, nearest) <= 3 ? `. Did you mean "${nearest}"?` : '';
  throw new TypeError(`${owner} has an unknown key, "${unknown}"${hint}`);
}
