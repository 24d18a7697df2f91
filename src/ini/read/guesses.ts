import type { Entry } from '../dialects/interface';
import type { Format } from '../format';
import type { BlockIndex } from './block-index';
import { endOfLine, startOfLine } from './lines';
import type { Block } from './outline';
import { parseData } from './parse';
import { Report } from './report';

/** Guesses about which lines are keys and which belong to a value. Whether a key is there rests on them. */
const ABOUT_LAYOUT = new Set([
  'indented_continuation',
  'indented_key',
  'header_in_value',
  'final_backslash',
  'unclosed_quote',
  'colon_before_equals',
  'braces',
  'arrow',
  'several_pairs',
]);

/** Guesses by which a header, or the start of a value, may have been missed. They put all that follows in doubt. */
const ABOUT_EXTENT = new Set(['header_in_value', 'final_backslash', 'unclosed_quote']);

/** Which warnings matter in a part of the text: all, those about layout or extent, or one kind. */
type Interest = 'all' | 'layout' | 'extent' | 'braces' | 'header_in_value' | 'section_repeated';
type Span = [start: number, end: number];

/** Collects the parts of a text that an edit or a look-up depends on, to give only the warnings about those. */
export class RelevantGuesses {
  private readonly spans = new Map<Interest, Span[]>();
  private readonly searched = new Set<Block[] | Block>();

  constructor(
    private readonly text: string,
    private readonly index: BlockIndex,
  ) {}

  /** These entries were read, changed or removed. */
  touch(entries: Entry[]): void {
    for (const entry of entries) {
      const block = this.index.blockOf(entry);
      this.add('all', [entry.start, endOfLine(this.text, entry.valueEnd)]);
      // Some programs read a line that is indented further as a continuation of this value.
      const next = entryAfter(entry, block);
      if (next && this.indentOf(next) > this.indentOf(entry)) this.add('layout', [next.start, next.start]);
      this.add('extent', [block.start, entry.start]);
      this.add('braces', this.spanOf(block));
    }
  }

  touchBlocks(blocks: Block[]): void {
    for (const block of blocks)
      this.add('all', [block.start + Number(block.name !== undefined), this.spanOf(block)[1]]);
  }

  /** A key was not found in these blocks. With no blocks, its section was not found. */
  searchedIn(scope: Block | Block[]): void {
    const blocks = Array.isArray(scope) ? scope : [scope];
    if (blocks.length === 0) this.add('header_in_value', [0, this.text.length]);
    if (this.searched.has(scope)) return;
    this.searched.add(scope);
    for (const block of blocks) this.add('layout', this.spanOf(block));
  }

  /** These blocks were taken for one section. */
  merged(blocks: Block[]): void {
    for (const { start } of blocks) this.add('section_repeated', [start, start]);
  }

  /** Reads the text again, since its first report has kept only its first warnings. */
  report(format: Format): Report {
    const spans = [...this.spans].map(([interest, list]) => ({ interest, list: withoutOverlaps(list) }));
    const isRelevant = (at: number, code: string) =>
      spans.some(({ interest, list }) => isOfInterest(code, interest) && includes(list, at));
    const report = new Report(this.text, isRelevant);
    report.toleratesClashes = true;
    parseData({ text: this.text, report }, format);
    return report;
  }

  private add(interest: Interest, span: Span): void {
    const list = this.spans.get(interest) ?? [];
    if (list.at(-1)?.[0] !== span[0] || list.at(-1)?.[1] !== span[1]) list.push(span);
    this.spans.set(interest, list);
  }

  private spanOf({ start, entries }: Block): Span {
    return [start, entries.at(-1)?.valueEnd ?? start];
  }

  private indentOf({ start }: Entry): number {
    return start - startOfLine(this.text, start);
  }
}

function entryAfter({ start }: Entry, { entries }: Block): Entry | undefined {
  return entries[countWhile(entries, (entry) => entry.start <= start)];
}

function isOfInterest(code: string, interest: Interest): boolean {
  if (interest === 'layout') return ABOUT_LAYOUT.has(code);
  if (interest === 'extent') return ABOUT_EXTENT.has(code);
  return interest === 'all' || interest === code;
}

function withoutOverlaps(spans: Span[]): Span[] {
  const merged: Span[] = [];
  for (const [start, end] of spans.sort((a, b) => a[0] - b[0])) {
    const last = merged.at(-1);
    if (last && start <= last[1]) last[1] = Math.max(last[1], end);
    else merged.push([start, end]);
  }
  return merged;
}

function includes(spans: Span[], at: number): boolean {
  const begun = countWhile(spans, ([start]) => start <= at);
  if (begun === 0) return false;
  const [, end] = spans[begun - 1];
  return end >= at;
}

/** A binary search for the length of the prefix of `list` for which `holds` is true. */
function countWhile<T>(list: T[], holds: (item: T) => boolean): number {
  let low = 0;
  let high = list.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (holds(list[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}
