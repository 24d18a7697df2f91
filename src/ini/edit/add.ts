import { invalidAt, quote } from '../../errors';
import { childPointer, isPlainObject } from '../../common/records';
import { textOf } from '../read/block-index';
import type { Addition, Assignment } from '../types';
import type { Item } from '../write/one-line';
import type { LineChanges } from './line-changes';
import { type Scope, Target } from './target';

export function add(lines: LineChanges, additions: Addition[]): void {
  /** The values that this edit has added so far, keyed by `Target.identityIn`. */
  const added = new Map<string, Set<string | null>>();
  additions.forEach((addition, i) => {
    if (addition.entries !== undefined) return addBlock(lines, addition, `/add/${i}`);
    const target = new Target(lines, addition, `/add/${i}`);
    if (target.nestedName !== undefined)
      throw invalidAt(target.pointer, 'a nested setting has one value: use set');
    for (const scope of target.scopesToWrite(addition.where)) addLines(lines, target, scope, addition, added);
  });
}

function addLines(
  lines: LineChanges,
  target: Target,
  scope: Scope,
  { value, raw }: Assignment,
  added: Map<string, Set<string | null>>,
): void {
  const { index, dialect } = lines;
  const readPart = target.readPartOf(scope);
  const existing = target.entriesIn(readPart);
  const last = existing.at(-1);
  const block = last ? index.blockOf(last) : target.blockToExtend(scope);
  const isPlainList =
    target.slot === undefined && last?.slot === undefined && dialect.isPlainList?.(target.key, Infinity);
  const values = added.get(target.identityIn(block)) ?? new Set();
  added.set(target.identityIn(block), values);
  const hasBrackets = target.slot === '' || last?.slot === '';
  const isList = isPlainList || (dialect.onlyWrittenBrackets ? hasBrackets : dialect.bracketLists);
  const given = target.itemsFor([value].flat(), {
    raw,
    isPlainList: isPlainList || (!isList && !target.slot),
  });
  const items: Item[] = [];
  for (const item of given) {
    const text = textOf(item.value);
    if (values.has(text) || target.entriesWith(readPart, item.value).length > 0) continue;
    values.add(text);
    items.push(item);
  }
  if (items.length === 0) return;

  if (last && dialect.listsOverLines) return lines.linesOf(last).appendMissing(items);
  if (dialect.lastLineWins && !isList && (last || values.size > 1))
    throw invalidAt(target.pointer, `${quote(target.key)} can have only one value here: use set`);
  if (last) lines.insertAfter(last, items);
  else lines.append(block, target, items);
  lines.warnings.aboutWriting(target, scope, existing, items);
}

function addBlock(lines: LineChanges, { section, entries, raw, ...others }: Addition, pointer: string): void {
  const { dialect, index } = lines;
  if (
    typeof section !== 'string' ||
    !isPlainObject(entries) ||
    Object.values(others).some((field) => field !== undefined)
  )
    throw invalidAt(pointer, 'a block to add has a section and an object of entries, and nothing else');
  if (dialect.blockThatCounts && index.blocksOf(section).length > 0)
    throw invalidAt(pointer, `only the ${dialect.blockThatCounts} [${section}] block would be read: use set`);
  const items = Object.entries(entries).flatMap(([key, value]) => {
    const target = new Target(lines, { section, key }, pointer);
    const location = childPointer(`${pointer}/entries`, key);
    if (target.nestedName !== undefined) throw invalidAt(location, 'add a nested setting with set');
    return target.itemsFor(value, { raw, isPlainList: dialect.isPlainList?.(key), pointer: location });
  });
  lines.addBlock(dialect.foldSection?.(section) ?? section, `${pointer}/section`, items);
}
