import type { Scale } from '../values/scales';

/* What the kinds of table have in common. A table may give too many groups of cases, but never too few. */

/** Where in a string a substring must stand. */
export type TextAnchor = 'start' | 'end' | 'anywhere';

/** An end of a range. */
export type Point = number | string;

/** Which table a key belongs in. With neither `anchor` nor `scale`, that is the table of equal values. */
export interface Kind {
  anchor?: TextAnchor;
  scale?: Scale;
  /**
   * For text, it means that letter case is ignored. For a range, it means that different values may satisfy
   * its two ends.
   */
  flag: boolean;
}

/** One thing that a table can look up: a literal, a substring or a range. */
export interface TableKey {
  kind: Kind;
  /** The literal, or a hash of the text, or a name for the range. Keys with one kind and one `key` share a group. */
  key: unknown;
  /** The length of the substring. */
  length?: number;
  low?: Point;
  high?: Point;
  /** A value that has this key, or lies at an end of its range. */
  sample: unknown;
}

export interface Table<Group> {
  /** Adds the groups whose key the value has to `found`. `isOneOfMany` says that the value is one of an array's. */
  collect(value: unknown, isOneOfMany: boolean, found: Group[]): void;
}

const kinds = new Map<unknown, Kind[]>();

/** Gives the same object for the same arguments, so that kinds can be keys of a Map. */
export function kindOf(what: 'equals' | TextAnchor | Scale, flag: boolean): Kind {
  if (!kinds.has(what)) {
    const scale = typeof what === 'function' ? what : undefined;
    const anchor = typeof what === 'function' || what === 'equals' ? undefined : what;
    const pair = [false, true].map((each) => ({ anchor, scale, flag: each }));
    kinds.set(what, pair);
  }
  return kinds.get(what)![Number(flag)];
}
