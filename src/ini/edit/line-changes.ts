import { invalidAt, quote } from '../../errors';
import { addToGroup } from '../../common/records';
import type { Dialect, Entry } from '../dialects/interface';
import { nestedSettingIn } from '../dialects/python';
import { BlockIndex } from '../read/block-index';
import { endOfLine, startOfNextLine, startsComment } from '../read/lines';
import { type Block, outlineOf } from '../read/outline';
import type { Format } from '../format';
import { type Item, type LineStyle, LineWriter } from '../write/one-line';
import { commentedKeysIn } from './commented-keys';
import { type Splice, SplicedText } from './spliced-text';
import { ValueLines } from './value-lines';
import { EditWarnings, type WrittenWarnings } from './warnings';

type Content = Pick<Entry, 'key' | 'slot' | 'value'>;

interface NewBlock {
  name: string;
  pointer: string;
  items: Item[];
}

/** How to lay new lines out. A layout may change how their neighbours read, and then another is tried. */
export interface Layout {
  /** A new key goes under the comment that shows it. */
  followsComments: boolean;
  /** Quotes keep an empty value from taking in a deeper line that follows it. */
  prefersQuotes: boolean;
}

/** Changes lines and blocks, and keeps track of what the text should say afterwards. */
export class LineChanges {
  readonly dialect: Dialect;
  readonly writer: LineWriter;
  readonly index: BlockIndex;
  readonly warnings: EditWarnings;
  private readonly draft: SplicedText;
  private readonly blocks: Block[];
  private readonly newBlocks: NewBlock[] = [];
  private readonly newByName = new Map<string | undefined, NewBlock>();
  /** What now stands in the place of an entry, or at the end of a block. */
  private readonly replacements = new Map<Entry, Content[]>();
  private readonly additions = new Map<Block, Item[]>();
  /** Where in the old text each of those additions went. */
  private readonly places = new Map<Content, number>();
  private readonly removedBlocks = new Set<Block>();
  private readonly valueLines = new Map<Entry, ValueLines>();

  constructor(
    text: string,
    readonly format: Format,
    written: WrittenWarnings,
    private readonly layout: Layout,
  ) {
    this.dialect = format.dialect;
    this.draft = new SplicedText(text);
    this.writer = new LineWriter(format, (...line) => this.warnings.aboutSpelling(...line));
    this.blocks = outlineOf(text, format)!;
    this.index = new BlockIndex(this.blocks, format.dialect);
    this.warnings = new EditWarnings(text, this.index, format, written);
  }

  removeBlocks(blocks: Block[]): void {
    this.warnings.guesses.touchBlocks(blocks);
    for (const block of blocks) {
      if (!this.removedBlocks.has(block)) this.draft.removeLines(block.start, endOf(block));
      this.removedBlocks.add(block);
    }
  }

  removeEntries(entries: Entry[]): void {
    this.warnings.guesses.touch(entries);
    for (const entry of entries) {
      if (!this.replacements.has(entry)) this.draft.removeLines(entry.start, entry.valueEnd);
      this.replacements.set(entry, []);
    }
  }

  /** Lines that already say the right thing at either end stay, so one new element is one new line. */
  rewrite(entries: Entry[], items: Item[]): void {
    let shared = 0;
    const most = Math.min(entries.length, items.length) - Number(items.length > entries.length);
    while (shared < most && this.says(entries.at(-1 - shared)!, items.at(-1 - shared)!)) shared++;
    const old = entries.slice(0, entries.length - shared);
    const wanted = items.slice(0, items.length - shared);

    for (const [i, entry] of old.slice(0, wanted.length).entries()) {
      wanted[i].key = entry.key;
      this.replaceValue(entry, wanted[i]);
    }
    this.removeEntries(old.slice(wanted.length));
    if (wanted.length > old.length) this.insertAfter(old[old.length - 1], wanted.slice(old.length));
  }

  insertAfter(entry: Entry, items: Item[]): void {
    this.warnings.guesses.touch([entry]);
    const contents = this.replacements.get(entry) ?? [entry];
    this.replacements.set(entry, contents);
    const at = startOfNextLine(this.draft.text, entry.valueEnd);
    for (const item of items) {
      // The file's own spelling, where the dialect takes several for one name.
      item.key = entry.key;
      const style = this.styleLike(entry, item);
      this.draft.insertLine(at, this.writer.line(item, style), style.eol);
      contents.push(item);
    }
  }

  /** Adds lines at the end of a block or, with none, in a new one that later calls share. */
  append(
    block: Block | undefined,
    { section, pointer }: { section?: string; pointer: string },
    items: Item[],
  ): void {
    if (items.length === 0) return;
    const [{ key }] = items;
    if (section === undefined && this.dialect.blocksMatter && this.index.blocksOf(key).length > 0)
      throw invalidAt(pointer, `a top-level key ${quote(key)} would hide the section of that name`);
    if (block) for (const item of items) addToGroup(this.additions, block, item);
    else {
      const identity = this.index.identityOf(section);
      if (!this.newByName.has(identity))
        this.newByName.set(identity, this.addBlock(section!, `${pointer}/section`, []));
      for (const item of items) this.newByName.get(identity)!.items.push(item);
    }
  }

  addBlock(name: string, pointer: string, items: Item[]): NewBlock {
    const block = { name, pointer, items };
    this.newBlocks.push(block);
    return block;
  }

  spansLines({ start, valueEnd }: Entry): boolean {
    return endOfLine(this.draft.text, start) < valueEnd;
  }

  /** For changing individual lines of a multi-line value. */
  linesOf(entry: Entry): ValueLines {
    const nameOf = (line: string) =>
      this.dialect.nestedSettings ? (nestedSettingIn(line)?.[0] ?? line) : line;
    if (!this.valueLines.has(entry)) this.valueLines.set(entry, new ValueLines(entry, nameOf));
    return this.valueLines.get(entry)!;
  }

  /** Returns the new text, or undefined if reading it back does not give what the changes meant. */
  finish(): { text: string; splices: Splice[] } | undefined {
    for (const lines of this.valueLines.values()) this.changeValueLines(lines);
    let neighbour = this.blocks.find((block) => block.entries.length > 0)?.entries[0];
    this.blocks.forEach((block, i) => {
      neighbour = block.entries.at(-1) ?? neighbour;
      if (this.additions.has(block)) this.addToBlock(block, this.blocks[i + 1], neighbour);
    });
    this.writeNewBlocks(neighbour);

    const changed = this.draft.finish();
    const found = outlineOf(changed.text, this.format);
    const kept = this.blocks.filter((block) => !this.removedBlocks.has(block));
    const saysTheSame = ({ name, entries }: Block, i: number) => {
      const expected = kept.at(i) ?? this.newBlocks[i - kept.length];
      const contents = 'items' in expected ? expected.items : this.contentsOf(expected);
      return (
        name === expected.name &&
        entries.length === contents.length &&
        entries.every((entry, j) => isSame(entry, contents[j]))
      );
    };
    if (found?.length !== kept.length + this.newBlocks.length) return undefined;
    return found.every(saysTheSame) ? changed : undefined;
  }

  private contentsOf(block: Block): Content[] {
    const added = this.additions.get(block);
    const placeOf = (line: Entry | Item) => this.places.get(line) ?? (line as Entry).start;
    // At the same place, a new line goes before the old one.
    const lines = added
      ? [...added, ...block.entries].sort((a, b) => placeOf(a) - placeOf(b))
      : block.entries;
    return lines.flatMap((line): Content | Content[] => this.replacements.get(line as Entry) ?? line);
  }

  private includeIn(block: Block): Entry | undefined {
    const { includeKey } = this.dialect;
    return includeKey === undefined ? undefined : this.index.entriesIn(block, includeKey)[0];
  }

  private changeValueLines(lines: ValueLines): void {
    if (this.dialect.listsOverLines) lines.keepCommentsIn(this.draft.text);
    const { entry, value } = lines;
    // Another change has replaced or removed the whole value.
    if (this.replacements.has(entry) || value === entry.value) return;
    const item = { key: entry.key, value, pointer: '' };
    // Without its settings, the key would be an empty text where the program expects a table.
    if (value === '' && this.dialect.nestedSettings) return this.removeEntries([entry]);
    if (lines.needsRewriting(this.draft.text)) return this.replaceValue(entry, item);
    const { indent, eol } = this.styleLike(entry, item);
    lines.apply(this.draft, `${indent}    `, eol);
    this.replacements.set(entry, [item]);
    this.warnings.guesses.touch([entry]);
  }

  /** Whether the entry's line is already as the item would make it. */
  private says(entry: Entry, item: Item): boolean {
    if (!isSame(entry, { ...item, key: entry.key })) return false;
    const { raw, value, key } = item;
    // Raw text may end in a comment, and so reach past the value.
    if (raw !== undefined)
      return (
        this.draft.text.startsWith(raw, entry.valueStart) && entry.valueEnd <= entry.valueStart + raw.length
      );
    // A bare None reads the same as a quoted one here, but not to PHP.
    const mayMislead = this.dialect.namedSlots && !entry.quoted;
    return !mayMislead || this.dialect.spellings(String(value), key).includes(String(value));
  }

  private replaceValue(entry: Entry, item: Item): void {
    this.replacements.set(entry, [item]);
    if (this.says(entry, item)) return;
    this.warnings.guesses.touch([entry]);
    const { text } = this.draft;
    const end = endOfLine(text, entry.valueEnd);
    const style = {
      ...this.styleLike(entry, item),
      prefersQuotes: entry.quoted || this.layout.prefersQuotes,
      wasQuoted: entry.quoted,
    };
    const key = style.indent + text.slice(entry.start, entry.keyEnd);
    const rest = text.slice(entry.valueEnd, end);
    const after = entry.valueStart === entry.valueEnd && startsComment(rest, 0) ? ` ${rest}` : rest;
    const { separator } = this.draft.styleLike(entry, key.trimStart(), style);
    const line =
      this.writer.completeLine(item, style, { key, separator, after }) ?? this.freshLine(item, style, after);
    this.draft.replace(entry.start, end, line.slice(style.indent.length));
  }

  /** For a value that does not fit the old line. Its comment moves to a line of its own. */
  private freshLine(item: Item, style: LineStyle, comment: string): string {
    const line = this.writer.line(item, style);
    return comment.trim() ? style.indent + comment.trim() + style.eol + line : line;
  }

  private addToBlock(block: Block, following: Block | undefined, neighbour: Entry | undefined): void {
    const usualPlace = this.placeAtEndOf(block, following);
    const commented = this.commentedKeysOf(block, following);
    for (const item of this.additions.get(block)!) {
      const style = this.styleLike(neighbour, item);
      if (block.entries.length === 0 && following) {
        // A header that is indented deeper than the key before it would become part of that key's value.
        const headerIndent = this.draft.indentAt(following.start);
        if (block.name === undefined || headerIndent.length > style.indent.length)
          style.indent = headerIndent;
      }
      const name = item.slot === undefined ? item.key : `${item.key}[${item.slot}]`;
      const at = commented?.get(this.index.keyIdentity(name)) ?? usualPlace;
      this.places.set(item, at);
      this.draft.insertLine(at, this.writer.line(item, style), style.eol);
    }
  }

  private placeAtEndOf(block: Block, following: Block | undefined): number {
    const isEmptyTop = block.name === undefined && block.entries.length === 0;
    const below = isEmptyTop ? following : this.includeIn(block);
    return isEmptyTop || below
      ? this.draft.placeAbove(below?.start)
      : startOfNextLine(this.draft.text, endOf(block));
  }

  private commentedKeysOf(block: Block, following: Block | undefined): Map<string, number> | undefined {
    if (!this.layout.followsComments) return undefined;
    const { text } = this.draft;
    const end = (this.includeIn(block) ?? following)?.start ?? text.length;
    const places = commentedKeysIn(text, block.start, end, this.index.keyIdentity);
    // If two keys control one switch, the later one wins, so a new key goes last.
    for (const key of this.dialect.oppositeKeys ?? []) places.delete(this.index.keyIdentity(key));
    return places;
  }

  private writeNewBlocks(neighbour: Entry | undefined): void {
    const { text } = this.draft;
    const { eol } = this.draft.styleLike(neighbour, '', this.format.dialect.style);
    const last = this.blocks.length > 2 ? this.blocks.at(-1) : undefined;
    const usesGaps = !last || this.draft.followsBlankLine(this.draft.placeAbove(last.start));
    let needsGap = text.trim() !== '' && !this.draft.followsBlankLine(text.length);
    for (const { name, pointer, items } of this.newBlocks) {
      const lines = items.map((item) => this.writer.line(item, this.styleLike(neighbour, item)));
      const gap = usesGaps && needsGap ? eol : '';
      this.draft.insertLine(text.length, gap + [this.writer.header(name, pointer), ...lines].join(eol), eol);
      needsGap = true;
    }
  }

  private styleLike(entry: Entry | undefined, { key }: Item): LineStyle {
    return {
      ...this.draft.styleLike(entry, key, this.format.dialect.style),
      prefersQuotes: this.layout.prefersQuotes,
    };
  }
}

function endOf(block: Block): number {
  return block.entries.at(-1)?.valueEnd ?? block.start;
}

function isSame(a: Content, b: Content): boolean {
  const sameValue = a.value === b.value || JSON.stringify(a.value) === JSON.stringify(b.value);
  return a.key === b.key && a.slot === b.slot && sameValue;
}
