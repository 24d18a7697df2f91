import { closest, distance } from 'fastest-levenshtein';

/** A misspelled key would be ignored in silence, and the compiler sees only those that are written in place. */
export function checkKeys(given: object, known: readonly string[], owner: string): void {
  const unknown = Object.keys(given).find((key) => !known.includes(key));
  if (unknown === undefined) return;
  const nearest = closest(unknown, known);
  const hint = distance(unknown, nearest) <= 3 ? `. Did you mean "${nearest}"?` : '';
  throw new TypeError(`${owner} has an unknown key, "${unknown}"${hint}`);
}
