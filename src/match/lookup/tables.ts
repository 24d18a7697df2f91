import { asString, canonical, foldCase } from '../values/kinds';
import type { Scale } from '../values/scales';
import { RangeTable } from './range-table';

/* Tables from a value to the groups of cases that it may match. They may give too many, never too few. */

export type TextPlace = 'start' | 'end' | 'anywhere';
export type Point = number | string;

/** Which table an atom belongs in. There is one object for each, so kinds compare by identity. */
export interface Kind {
  place?: TextPlace;
  scale?: Scale;
  /** For text, that letter case is ignored. For a range, that its two ends may be met by different values. */
  flag: boolean;
}

/** One thing that a table can look up. Atoms of one kind with one key share a group. */
export interface Atom {
  kind: Kind;
  key: unknown;
  length?: number;
  low?: Point;
  high?: Point;
  /** A value that the atom holds for, or borders on. */
  sample: unknown;
}

export interface Table<Group> {
  /** `isOneOfMany` says that the path gave other values too. */
  collect(value: unknown, isOneOfMany: boolean, found: Group[]): void;
}

const kinds = new Map<unknown, Kind[]>();

export function kindOf(what: 'equals' | TextPlace | Scale, flag: boolean): Kind {
  if (!kinds.has(what)) {
    const [place, scale] =
      typeof what === 'function' ? [undefined, what] : [what === 'equals' ? undefined : what];
    kinds.set(
      what,
      [false, true].map((each) => ({ place, scale, flag: each })),
    );
  }
  return kinds.get(what)![Number(flag)];
}

/** `join` makes one group of several. */
export function tableOf<Group>(
  kind: Kind,
  entries: [Atom, Group][],
  join: (groups: Group[]) => Group[],
): Table<Group> {
  if (kind.scale) return new RangeTable(kind, entries, join);
  return kind.place ? new TextTable(kind, entries) : new EqualsTable(kind, entries);
}

class EqualsTable<Group> implements Table<Group> {
  private readonly groups: Map<unknown, Group>;

  constructor(
    private readonly kind: Kind,
    entries: [Atom, Group][],
  ) {
    this.groups = new Map(entries.map(([{ key }, group]) => [key, group]));
  }

  collect(value: unknown, _isOneOfMany: boolean, found: Group[]): void {
    const plain = canonical(value);
    const group = this.groups.get(this.kind.flag && typeof plain === 'string' ? foldCase(plain) : plain);
    if (group) found.push(group);
  }
}

const BASE = 0x01000193;
// Small enough for V8 to keep a key unboxed.
const KEY_BITS = 0x3fffffff;
// Each length is a pass over the text, so the end of a long piece has to do.
const LONGEST_ANYWHERE = 32;

export function hashOf(whole: string, place: TextPlace): Pick<Atom, 'key' | 'length'> {
  const skipped = place === 'anywhere' ? Math.max(0, whole.length - LONGEST_ANYWHERE) : 0;
  const text = whole.slice(skipped);
  let hash = 0;
  for (let i = 0; i < text.length; i++)
    hash = extend(hash, text.charCodeAt(place === 'end' ? text.length - 1 - i : i));
  return { key: hash & KEY_BITS, length: text.length };
}

function extend(hash: number, code: number): number {
  // The one keeps a leading NUL from counting for nothing.
  return (Math.imul(hash, BASE) + code + 1) | 0;
}

/** Looks pieces of a string up by their hashes, so that none has to be cut out. */
class TextTable<Group> implements Table<Group> {
  private readonly groups: Map<unknown, Group>;
  private readonly lengths: number[];

  constructor(
    private readonly kind: Kind,
    entries: [Atom, Group][],
  ) {
    this.groups = new Map(entries.map(([{ key }, group]) => [key, group]));
    this.lengths = [...new Set(entries.map(([{ length }]) => length!))].sort((a, b) => a - b);
  }

  collect(value: unknown, _isOneOfMany: boolean, found: Group[]): void {
    const given = asString(value);
    if (given === undefined) return;
    const { place, flag } = this.kind;
    const text = flag ? foldCase(given) : given;
    let [hash, read] = [0, 0];
    for (const length of this.lengths) {
      if (length > text.length) return;
      for (; read < length; read++)
        hash = extend(hash, text.charCodeAt(place === 'end' ? text.length - 1 - read : read));
      const group = this.groups.get(hash & KEY_BITS);
      if (group) found.push(group);
      if (place === 'anywhere') this.slide(text, length, hash, found);
    }
  }

  private slide(text: string, length: number, hash: number, found: Group[]): void {
    let [weight, seen] = [1, undefined as Set<Group> | undefined];
    for (let i = 0; i < length; i++) weight = Math.imul(weight, BASE);
    for (let end = length; end < text.length; end++) {
      hash = (extend(hash, text.charCodeAt(end)) - Math.imul(text.charCodeAt(end - length) + 1, weight)) | 0;
      const group = this.groups.get(hash & KEY_BITS);
      if (group && (seen ??= new Set()).size < seen.add(group).size) found.push(group);
    }
  }
}
