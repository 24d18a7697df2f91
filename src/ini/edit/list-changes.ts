import { invalidAt, quote } from '../../errors';
import type { Entry } from '../dialects/interface';
import { type KeyFormat, LINES, type ListFormat } from '../lists/formats';
import { itemsIn, itemsMeantBy, readsAs, textsOf } from '../lists/items';
import { type ChangedLines, joinValueLines, withItems, withoutItems } from '../lists/layouts';
import type { Item } from '../write/one-line';
import type { LineChanges } from './line-changes';
import { USE_SET } from './list-warnings';
import type { Target } from './target';

/** A list that is one value: an entry of the file, or a line that this edit adds. */
type Holder = Entry | Item;

interface List {
  target: Target;
  format: ListFormat;
  items: Set<string>;
  added: string[];
  removed: Set<string>;
}

/** Gathers the items that one stage adds to lists or removes from them, so that each list is laid out once. */
export class ListChanges {
  private readonly lists = new Map<Holder, List>();
  private readonly formats = new Map<Entry, KeyFormat | undefined>();

  constructor(private readonly lines: LineChanges) {}

  /** How the program reads this entry of the key or, with no entry, a new one. */
  formatOf(target: Target, entry?: Entry): KeyFormat | undefined {
    if (!entry) return target.known?.formatFor('') ?? (this.lines.dialect.listsOverLines ? LINES : undefined);
    if (entry.slot !== undefined || typeof entry.value !== 'string') return undefined;
    if (!this.formats.has(entry)) {
      const format = target.known?.formatFor(entry.value);
      const hasLostQuotes = typeof format === 'object' && format.hasQuotes && entry.quoted;
      this.formats.set(entry, hasLostQuotes ? 'single' : format);
    }
    return this.formats.get(entry);
  }

  /** Makes `item` the first of a new key's list. */
  start(item: Item, target: Target, format: ListFormat): void {
    const text = String(item.value);
    if (format.prefersLines && !readsAs(text, itemsMeantBy(text, format), format)) {
      item.value = `\n${text}`;
      item.raw = undefined;
    }
    this.listOf(item, target, format);
    this.lines.warnings.lists.aboutItem(item, text, format);
  }

  /** Adds each line of the item, unless the list has it. */
  add(holder: Holder, item: Item, target: Target, format: ListFormat): void {
    const list = this.listOf(holder, target, format);
    for (const value of String(item.value).split('\n')) this.addLine(holder, list, { ...item, value });
  }

  private addLine(holder: Holder, list: List, item: Item): void {
    const { format } = list;
    const text = String(item.value);
    const meant = itemsMeantBy(text, format);
    if (meant.length === 0 && text.trim() !== '')
      throw invalidAt(item.pointer, `the program would read no item in ${quote(text)}`);
    if (meant.every((each) => list.items.has(each))) return;
    for (const each of meant) list.items.add(each);
    list.added.push(text);
    if ('start' in holder) this.lines.warnings.aboutSpelling(item, text, {}, holder);
    this.lines.warnings.lists.aboutItem(holder, text, format);
    if (!list.target.known) this.lines.warnings.lists.aboutUnknownList(holder);
  }

  /** Returns whether the text is one item of the list. */
  remove(entry: Entry, text: string, target: Target, format: ListFormat): boolean {
    const list = this.listOf(entry, target, format);
    const meant = itemsMeantBy(text, format);
    const isThere = meant.length === 1 && list.items.has(meant[0]);
    if (isThere) list.removed.add(meant[0]);
    return isThere;
  }

  finish(): void {
    for (const [holder, list] of this.lists) {
      if (list.added.length === 0 && list.removed.size === 0) continue;
      const changed = this.layOut(holder.value as string, list);
      if ('start' in holder) this.lines.linesOf(holder).change(changed);
      else Object.assign(holder, { value: joinValueLines(changed), raw: undefined });
    }
  }

  private layOut(value: string, { target, format, added, removed }: List): ChangedLines {
    const maySpanLines = this.lines.dialect.listsOverLines === true;
    const changed =
      added.length > 0 ? withItems(value, added, format, maySpanLines) : withoutItems(value, removed, format);
    if (changed) return changed;
    const reason = `the program would not read the other items of ${quote(target.key)} as it does now`;
    throw invalidAt(target.pointer, `${reason}: ${USE_SET}`);
  }

  private listOf(holder: Holder, target: Target, format: ListFormat): List {
    if (!this.lists.has(holder)) {
      const items = new Set(textsOf(itemsIn(holder.value as string, format)));
      this.lists.set(holder, { target, format, items, added: [], removed: new Set() });
    }
    return this.lists.get(holder)!;
  }
}
