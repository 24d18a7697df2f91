import { invalidAt, quote } from '../../errors';
import { childPointer, isPlainObject } from '../../common/records';
import type { Entry } from '../dialects/interface';
import type { KeyFormat, ListFormat } from '../lists/formats';
import { textOf } from '../read/block-index';
import type { Block } from '../read/outline';
import type { Addition, Assignment } from '../types';
import type { Item } from '../write/one-line';
import type { LineChanges } from './line-changes';
import { ListChanges } from './list-changes';
import { type Scope, Target } from './target';

export function add(lines: LineChanges, additions: Addition[]): void {
  const adder = new Adder(lines);
  additions.forEach((addition, i) => {
    if (addition.entries !== undefined) return addBlock(lines, addition, `/add/${i}`);
    const target = Target.ofList(lines, addition, `/add/${i}`);
    if (target.nestedName !== undefined)
      throw invalidAt(target.pointer, 'a nested setting has one value: use set');
    for (const scope of target.scopesToWrite(addition.where)) adder.add(target, scope, addition);
  });
  adder.finish();
}

/** Where a key is, or will be. */
interface Place {
  target: Target;
  scope: Scope;
  block: Block | undefined;
  /** The key's lines in the part of the scope that the program reads. */
  existing: Entry[];
}

class Adder {
  private readonly lists: ListChanges;
  /** The values that have got a line so far, and the first line of each new list. Keyed by `Target.identityIn`. */
  private readonly added = new Map<string, Set<string | null>>();
  private readonly newLists = new Map<string, Item>();

  constructor(private readonly lines: LineChanges) {
    this.lists = new ListChanges(lines);
  }

  add(target: Target, scope: Scope, assignment: Assignment): void {
    const existing = target.entriesIn(target.readPartOf(scope));
    const last = existing.at(-1);
    const block = last ? this.lines.index.blockOf(last) : target.blockToExtend(scope);
    const place = { target, scope, block, existing };
    const format = this.lists.formatOf(target, last);
    const hasBareKey = [assignment.value].flat().includes(null);
    if (typeof format === 'object' && !hasBareKey) this.addToList(place, assignment, format);
    else this.addLines(place, assignment, format);
  }

  finish(): void {
    this.lists.finish();
  }

  /** For a list that is one value, in a known format. */
  private addToList(place: Place, { value, raw }: Assignment, format: ListFormat): void {
    const { target, block, existing } = place;
    const identity = target.identityIn(block);
    for (const item of target.itemsFor([value].flat(), { raw, isPlainList: true })) {
      const holder = existing.at(-1) ?? this.newLists.get(identity);
      if (holder) {
        this.lists.add(holder, item, target, format);
        continue;
      }
      this.newLists.set(identity, item);
      this.lists.start(item, target, format);
      this.appendKey(place, [item]);
    }
  }

  /** Gives each item a line: a repeated key, or one more indented line of the value. */
  private addLines(place: Place, { value, raw }: Assignment, format: KeyFormat | undefined): void {
    const { lines } = this;
    const { dialect, warnings } = lines;
    const { target, scope, block, existing } = place;
    const last = existing.at(-1);
    const isPlainList =
      target.slot === undefined && last?.slot === undefined && dialect.isPlainList?.(target.key, Infinity);
    const hasBrackets = target.slot === '' || last?.slot === '';
    const isList = isPlainList || (dialect.onlyWrittenBrackets ? hasBrackets : dialect.bracketLists);
    const given = target.itemsFor([value].flat(), {
      raw,
      isPlainList: isPlainList || (!isList && !target.slot),
    });

    const values = this.added.get(target.identityIn(block)) ?? new Set();
    this.added.set(target.identityIn(block), values);
    const countBefore = existing.length + values.size;
    const items: Item[] = [];
    for (const item of given) {
      const text = textOf(item.value);
      if (values.has(text) || target.entriesWith(target.readPartOf(scope), item.value).length > 0) continue;
      values.add(text);
      items.push(item);
    }
    if (items.length === 0) return;

    const isRepeated = countBefore + items.length > 1;
    const fillsEmptyKey = last?.value === '' && values.size === 1;
    if (isRepeated && format === 'single' && !fillsEmptyKey) throw onlyOneValue(target);
    if (last && dialect.listsOverLines) return this.continueValue(last, items);
    if (isRepeated && dialect.lastLineWins && !isList) throw onlyOneValue(target);
    if (last) {
      lines.insertAfter(last, items);
      warnings.aboutWriting(target, scope, existing, items);
    } else this.appendKey(place, items);

    const second = items[1 - countBefore];
    if (second && second.slot === undefined) warnings.lists.aboutFirstRepeat(last ?? items[0], second);
  }

  private continueValue(entry: Entry, items: Item[]): void {
    const { lines } = this;
    lines.linesOf(entry).appendMissing(items);
    for (const item of items) lines.warnings.aboutSpelling(item, String(item.value), {}, entry);
    lines.warnings.lists.aboutUnknownList(entry);
  }

  private appendKey({ target, scope, block }: Place, items: Item[]): void {
    const { lines } = this;
    lines.append(block, target, items);
    lines.warnings.aboutWriting(target, scope, [], items);
    lines.warnings.lists.aboutNewKey(target.section, items[0]);
  }
}

function onlyOneValue({ pointer, key }: Target): Error {
  return invalidAt(pointer, `${quote(key)} can have only one value here: use set`);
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
