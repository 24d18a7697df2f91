import { addToGroup } from '../../records';
import type { Entry } from '../dialect';
import { SplicedText } from './spliced-text';
import { endOfLine, startOfNextLine, startsComment } from '../read/lines';
import { type Block, OutlineIndex, outlineOf } from '../read/outline';
import type { Syntax } from '../syntax';
import { type Item, type LineStyle, LineWriter } from '../write/one-line';

/** What an edit names, spelled as the scanner reports it. */
export interface Target {
  section: string | undefined;
  key: string;
  slot: string | undefined;
  pointer: string;
}

type Content = Pick<Entry, 'key' | 'slot' | 'value'>;

/** Makes changes that name different keys, and keeps track of what the text should say afterwards. */
export class LineChanges {
  private readonly draft: SplicedText;
  private readonly writer: LineWriter;
  private readonly blocks: Block[];
  private readonly index: OutlineIndex;
  private readonly newSections = new Map<string, { pointer: string; items: Item[] }>();
  /** What now stands in the place of an entry, or at the end of a block. */
  private readonly replacements = new Map<Entry, Content[]>();
  private readonly additions = new Map<Block, Item[]>();
  private readonly removedBlocks = new Set<Block>();

  constructor(
    text: string,
    private readonly syntax: Syntax,
    private readonly prefersQuotes = false,
  ) {
    this.draft = new SplicedText(text);
    this.writer = new LineWriter(syntax);
    this.blocks = outlineOf(text, syntax)!;
    this.index = new OutlineIndex(this.blocks);
  }

  removeSection(name: string): void {
    for (const block of this.index.blocksOf(name)) {
      this.draft.removeLines(block.start, endOf(block));
      this.removedBlocks.add(block);
    }
  }

  removeKey(target: Target): void {
    for (const entry of this.entriesOf(target)) this.removeEntry(entry);
  }

  set(target: Target, value: unknown): void {
    const { dialect } = this.syntax;
    const items = this.writer.itemsOf(target.key, value, `${target.pointer}/value`, target.slot);
    for (const item of items) {
      item.keyPointer = `${target.pointer}/key`;
      if (dialect.readWord) item.value = dialect.readWord(item.value);
    }
    const block = this.index.blocksOf(target.section).at(-1);
    let entries = this.entriesOf(target).filter(
      ({ start }) => !dialect.sectionsReplace || start >= block!.start,
    );
    const isPlain = ({ slot }: Content) => slot === undefined;
    // Where the last of two plain keys wins, the earlier one need not change.
    if (dialect.bracketLists && !Array.isArray(value) && entries.every(isPlain)) entries = entries.slice(-1);

    if (entries.length > 0) this.rewrite(entries, items);
    else if (block) for (const item of items) addToGroup(this.additions, block, item);
    else if (items.length > 0) {
      const section = this.newSections.get(target.section!) ?? {
        pointer: `${target.pointer}/section`,
        items: [],
      };
      this.newSections.set(target.section!, section);
      for (const item of items) section.items.push(item);
    }
  }

  /** The new text, unless it would say anything else than it should. */
  finish(): string | undefined {
    let neighbour = this.blocks.find((block) => block.entries.length > 0)?.entries[0];
    this.blocks.forEach((block, i) => {
      neighbour = block.entries.at(-1) ?? neighbour;
      for (const item of this.additions.get(block) ?? [])
        this.addToBlock(block, this.blocks[i + 1], neighbour, item);
    });
    this.addSections(neighbour);

    const text = this.draft.toString();
    const found = outlineOf(text, this.syntax);
    const expected = this.expectedBlocks();
    const saysTheSame = (block: Block, i: number) =>
      block.name === expected[i].name &&
      block.entries.length === expected[i].contents.length &&
      block.entries.every((entry, j) => isSame(entry, expected[i].contents[j]));
    return found?.length === expected.length && found.every(saysTheSame) ? text : undefined;
  }

  private entriesOf({ section, key, slot }: Target): Entry[] {
    const entries = this.index.entriesOf(section, key);
    return slot ? entries.filter((entry) => entry.slot === slot) : entries;
  }

  private removeEntry(entry: Entry): void {
    this.draft.removeLines(entry.start, entry.valueEnd);
    this.replacements.set(entry, []);
  }

  /** Lines that already say the right thing at either end stay, so one new element is one new line. */
  private rewrite(entries: Entry[], items: Item[]): void {
    let shared = 0;
    const most = Math.min(entries.length, items.length) - Number(items.length > entries.length);
    while (shared < most && isSame(entries.at(-1 - shared)!, items.at(-1 - shared)!)) shared++;
    const [old, wanted] = [entries.slice(0, entries.length - shared), items.slice(0, items.length - shared)];

    old.forEach((entry, i) =>
      i < wanted.length ? this.replaceValue(entry, wanted[i]) : this.removeEntry(entry),
    );
    for (const item of wanted.slice(old.length)) {
      const last = old[old.length - 1];
      const style = this.styleLike(last, item);
      this.draft.insertLine(
        startOfNextLine(this.draft.text, last.valueEnd),
        this.writer.line(item, style),
        style.eol,
      );
      this.replacements.get(last)!.push(item);
    }
  }

  private replaceValue(entry: Entry, item: Item): void {
    this.replacements.set(entry, [item]);
    if (isSame(entry, item)) return;
    const { text } = this.draft;
    const end = endOfLine(text, entry.valueEnd);
    const style = { ...this.styleLike(entry, item), prefersQuotes: entry.quoted || this.prefersQuotes };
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

  private addToBlock(
    block: Block,
    following: Block | undefined,
    neighbour: Entry | undefined,
    item: Item,
  ): void {
    const { text } = this.draft;
    const style = this.styleLike(neighbour, item);
    if (block.entries.length === 0 && following) {
      // A header that is indented deeper than the key before it would become part of that key's value.
      const headerIndent = this.draft.indentAt(following.start);
      if (block.name === undefined || headerIndent.length > style.indent.length) style.indent = headerIndent;
    }
    const isEmptyTop = block.name === undefined && block.entries.length === 0;
    const at = isEmptyTop ? this.draft.placeAbove(following?.start) : startOfNextLine(text, endOf(block));
    this.draft.insertLine(at, this.writer.line(item, style), style.eol);
  }

  private addSections(neighbour: Entry | undefined): void {
    const { text } = this.draft;
    const { eol } = this.draft.styleLike(neighbour, '', this.syntax.dialect.style);
    const last = this.blocks.length > 2 ? this.blocks.at(-1) : undefined;
    const usesGaps = !last || this.draft.followsBlankLine(this.draft.placeAbove(last.start));
    let needsGap = text.trim() !== '' && !this.draft.followsBlankLine(text.length);
    for (const [name, { pointer, items }] of this.newSections) {
      const lines = items.map((item) => this.writer.line(item, this.styleLike(neighbour, item)));
      const gap = usesGaps && needsGap ? eol : '';
      this.draft.insertLine(text.length, gap + [this.writer.header(name, pointer), ...lines].join(eol), eol);
      needsGap = true;
    }
  }

  private styleLike(entry: Entry | undefined, { key }: Item): LineStyle {
    return {
      ...this.draft.styleLike(entry, key, this.syntax.dialect.style),
      prefersQuotes: this.prefersQuotes,
    };
  }

  private expectedBlocks(): { name: string | undefined; contents: Content[] }[] {
    const kept = this.blocks
      .filter((block) => !this.removedBlocks.has(block))
      .map((block) => ({
        name: block.name,
        contents: block.entries
          .flatMap((entry): Content | Content[] => this.replacements.get(entry) ?? entry)
          .concat(this.additions.get(block) ?? []),
      }));
    return [...kept, ...[...this.newSections].map(([name, { items }]) => ({ name, contents: items }))];
  }
}

function endOf(block: Block): number {
  return block.entries.at(-1)?.valueEnd ?? block.start;
}

function isSame(a: Content, b: Content): boolean {
  const sameValue = a.value === b.value || JSON.stringify(a.value) === JSON.stringify(b.value);
  return a.key === b.key && a.slot === b.slot && sameValue;
}
