import { asString, canonical, foldCase } from '../values/kinds';
import type { Kind, Table, TableKey, TextAnchor } from './table';

/** Looks a value up as it is, or in lower case. */
export class EqualsTable<Group> implements Table<Group> {
  private readonly groups: Map<unknown, Group>;

  constructor(
    private readonly kind: Kind,
    entries: [TableKey, Group][],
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
// Each distinct length costs a pass over the value, so a longer substring is indexed by its last characters.
const LONGEST_ANYWHERE = 32;

export function hashOf(whole: string, anchor: TextAnchor): Pick<TableKey, 'key' | 'length'> {
  const skipped = anchor === 'anywhere' ? Math.max(0, whole.length - LONGEST_ANYWHERE) : 0;
  const text = whole.slice(skipped);
  let hash = 0;
  for (let i = 0; i < text.length; i++)
    hash = extend(hash, text.charCodeAt(anchor === 'end' ? text.length - 1 - i : i));
  return { key: hash & KEY_BITS, length: text.length };
}

function extend(hash: number, code: number): number {
  // Without the added 1, a leading NUL would not change the hash.
  return (Math.imul(hash, BASE) + code + 1) | 0;
}

/** Looks up prefixes, suffixes or substrings by their hashes, so that none has to be sliced from the value. */
export class TextTable<Group> implements Table<Group> {
  private readonly groups: Map<unknown, Group>;
  private readonly lengths: number[];

  constructor(
    private readonly kind: Kind,
    entries: [TableKey, Group][],
  ) {
    this.groups = new Map(entries.map(([{ key }, group]) => [key, group]));
    this.lengths = [...new Set(entries.map(([{ length }]) => length!))].sort((a, b) => a - b);
  }

  collect(value: unknown, _isOneOfMany: boolean, found: Group[]): void {
    const given = asString(value);
    if (given === undefined) return;
    const { anchor, flag } = this.kind;
    const text = flag ? foldCase(given) : given;
    let hash = 0;
    let read = 0;
    for (const length of this.lengths) {
      if (length > text.length) return;
      for (; read < length; read++)
        hash = extend(hash, text.charCodeAt(anchor === 'end' ? text.length - 1 - read : read));
      const group = this.groups.get(hash & KEY_BITS);
      if (group) found.push(group);
      if (anchor === 'anywhere') this.slide(text, length, hash, found);
    }
  }

  private slide(text: string, length: number, hash: number, found: Group[]): void {
    let seen: Set<Group> | undefined;
    let weight = 1;
    for (let i = 0; i < length; i++) weight = Math.imul(weight, BASE);
    for (let end = length; end < text.length; end++) {
      const leaving = Math.imul(text.charCodeAt(end - length) + 1, weight);
      hash = (extend(hash, text.charCodeAt(end)) - leaving) | 0;
      const group = this.groups.get(hash & KEY_BITS);
      if (!group || seen?.has(group)) continue;
      seen ??= new Set();
      seen.add(group);
      found.push(group);
    }
  }
}
