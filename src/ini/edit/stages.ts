import { invalidAt, quote } from '../../errors';
import { childPointer, isPlainObject } from '../../records';
import { type Entry, splitSlot } from '../dialect';
import { textOf } from '../read/block-index';
import type { Block } from '../read/outline';
import type { Addition, Assignment, Removal } from '../types';
import type { Item } from '../write/one-line';
import type { LineChanges } from './line-changes';

/* What `remove`, `set` and `add` mean, in terms of lines. `where` sees the text as its stage found it. */

interface Target extends Pick<Entry, 'key' | 'slot'> {
  section: string | undefined;
  pointer: string;
}

/** One block, or all of a section's. */
type Scope = Block | Block[];

export function remove(lines: LineChanges, removals: Removal[]): void {
  removals.forEach(({ section, key, value, where }, i) => {
    const { index } = lines;
    const target = targetOf(lines, section, key ?? '', `/remove/${i}`);
    if (key === undefined && section === undefined)
      throw invalidAt(target.pointer, 'name a section, a key or both');
    if (key === undefined && value !== undefined) throw invalidAt(target.pointer, 'a value needs its key');
    const scopes: Scope[] = where
      ? index.blocksWhere(section, where, `${target.pointer}/where`)
      : [index.blocksOf(section)];
    for (const scope of scopes) {
      if (key === undefined) lines.removeBlocks([scope].flat());
      else if (value === undefined) lines.removeEntries(entriesOf(lines, scope, target));
      else
        for (const each of [value].flat())
          lines.removeEntries(inSlot(index.entriesWith(scope, target.key, each), target));
    }
  });
}

export function set(lines: LineChanges, assignments: Assignment[]): void {
  const { index, dialect } = lines;
  // Of two assignments to one key of one block, the later stands.
  const latest = new Map<string, () => void>();
  assignments.forEach(({ section, key, value, where }, i) => {
    const target = targetOf(lines, section, key, `/set/${i}`);
    for (const scope of scopesOf(lines, target, where)) {
      let entries = entriesOf(lines, scope, target, true);
      const isPlain = entries.every(({ slot }) => slot === undefined);
      const isPlainList =
        isPlain && !target.slot && target.slot !== '' && dialect.isPlainList?.(target.key, entries.length);
      const items = itemsOf(lines, target, value, `${target.pointer}/value`, isPlainList);
      // Where the last of two plain keys wins, the earlier one need not change.
      if (dialect.bracketLists && !Array.isArray(value) && isPlain) entries = entries.slice(-1);
      const block = entries.length > 0 ? index.blockOf(entries[0]) : blockToExtend(lines, scope);
      if (
        dialect.blocksMatter &&
        entries.length > 0 &&
        entries.length !== items.length &&
        block !== index.blockOf(entries.at(-1)!)
      ) {
        const message = `${quote(target.key)} stands in several [${block!.name}] blocks: pick one with where`;
        throw invalidAt(target.pointer, message);
      }
      const identity = JSON.stringify([
        index.identityOf(section),
        block?.start,
        index.keyIdentity(target.key),
        target.slot || '',
      ]);
      latest.set(identity, () =>
        entries.length > 0 ? lines.rewrite(entries, items) : lines.append(block, target, items),
      );
      if (Array.isArray(scope) && scope.length > 1) lines.noteRepeated(items);
    }
  });
  for (const apply of latest.values()) apply();
}

export function add(lines: LineChanges, additions: Addition[]): void {
  const { index, dialect } = lines;
  const added = new Set<string>();
  additions.forEach((addition, i) => {
    const pointer = `/add/${i}`;
    if (addition.entries !== undefined) return addBlock(lines, addition, pointer);
    const target = targetOf(lines, addition.section, addition.key, pointer);
    for (const scope of scopesOf(lines, target, addition.where)) {
      const last = entriesOf(lines, scope, target, true).at(-1);
      const block = last ? index.blockOf(last) : blockToExtend(lines, scope);
      const isPlainList =
        target.slot === undefined && last?.slot === undefined && dialect.isPlainList?.(target.key, Infinity);
      const items = itemsOf(lines, target, [addition.value].flat(), `${pointer}/value`, isPlainList).filter(
        ({ key, value }) => {
          const identity = JSON.stringify([
            index.identityOf(target.section),
            block?.start,
            index.keyIdentity(key),
            target.slot,
            textOf(value),
          ]);
          const isThere = inSlot(index.entriesWith(effective(lines, scope), key, value), target).length > 0;
          return !isThere && added.size < added.add(identity).size;
        },
      );
      if (last) lines.insertAfter(last, items);
      else lines.append(block, target, items);
      if (Array.isArray(scope) && scope.length > 1) lines.noteRepeated(items);
    }
  });
}

function addBlock(lines: LineChanges, { section, entries, ...others }: Addition, pointer: string): void {
  if (
    typeof section !== 'string' ||
    !isPlainObject(entries) ||
    Object.values(others).some((field) => field !== undefined)
  )
    throw invalidAt(pointer, 'a block to add has a section and an object of entries, and nothing else');
  if (lines.dialect.blockThatCounts && lines.index.blocksOf(section).length > 0)
    throw invalidAt(
      pointer,
      `only the ${lines.dialect.blockThatCounts} [${section}] block would be read: use set`,
    );
  const items = Object.entries(entries).flatMap(([key, value]) => {
    const place = childPointer(`${pointer}/entries`, key);
    const target = targetOf(lines, section, key, pointer);
    return itemsOf(lines, target, value, place, lines.dialect.isPlainList?.(key), place);
  });
  lines.addBlock(targetOf(lines, section, '', pointer).section!, `${pointer}/section`, items);
}

function targetOf(
  { dialect }: LineChanges,
  section: string | undefined,
  name: unknown,
  pointer: string,
): Target {
  if (typeof name !== 'string') throw invalidAt(`${pointer}/key`, 'key must be a string');
  const { key, slot } = splitSlot(name, dialect);
  return {
    section: section === undefined ? undefined : (dialect.foldSection?.(section) ?? section),
    key: dialect.foldKey?.(key) ?? key,
    slot,
    pointer,
  };
}

function scopesOf({ index }: LineChanges, { section, pointer }: Target, where: unknown): Scope[] {
  if (where === undefined) return [index.blocksOf(section)];
  const blocks = index.blocksWhere(section, where, `${pointer}/where`);
  if (blocks.length === 0)
    throw invalidAt(`${pointer}/where`, `no [${section ?? ''}] block has the values of where`);
  return blocks;
}

function blockToExtend({ dialect }: LineChanges, scope: Scope): Block | undefined {
  return Array.isArray(scope) ? scope.at(dialect.blockThatCounts === 'first' ? 0 : -1) : scope;
}

/** The part of a scope that the program reads. */
function effective(lines: LineChanges, scope: Scope): Scope {
  return (lines.dialect.blockThatCounts && blockToExtend(lines, scope)) ?? scope;
}

function entriesOf(lines: LineChanges, scope: Scope, target: Target, onlyEffective = false): Entry[] {
  return inSlot(lines.index.entriesIn(onlyEffective ? effective(lines, scope) : scope, target.key), target);
}

function inSlot(entries: Entry[], { slot }: Target): Entry[] {
  return slot ? entries.filter((entry) => entry.slot === slot) : entries;
}

function itemsOf(
  { writer, dialect }: LineChanges,
  target: Target,
  value: unknown,
  pointer: string,
  isPlainList = false,
  keyPointer = `${target.pointer}/key`,
): Item[] {
  const items = writer.itemsOf(target.key, value, pointer, target.slot);
  for (const item of items) {
    item.keyPointer = keyPointer;
    if (isPlainList) item.slot = undefined;
    if (dialect.readWord) item.value = dialect.readWord(item.value);
  }
  return items;
}
