import type { ListFormat } from './formats';
import { itemsIn, itemsMeantBy, type ListItem, readsAs, textsOf } from './items';

/*
 * Lays a list out after items are added or removed. One layout after another is tried, the smallest change
 * first, until the program would read just the items that are wanted.
 */

/** The lines of a value. A removed one is undefined, and those past the original ones are new. */
export type ChangedLines = (string | undefined)[];

/** Joins the remaining lines into the text of the value. */
export function joinValueLines(lines: ChangedLines): string {
  const kept = lines.filter((line) => line !== undefined);
  const value = kept.join('\n').trimEnd();
  // If the line beside the key is removed, another moves up.
  return lines[0] === undefined ? value.trimStart() : value;
}

/** Undefined if no layout gives the program the old items and the new ones. */
export function withItems(
  value: string,
  added: string[],
  format: ListFormat,
  maySpanLines: boolean,
): ChangedLines | undefined {
  const items = itemsIn(value, format);
  const wanted = [...textsOf(items), ...added.flatMap((text) => itemsMeantBy(text, format))];
  const layouts = [
    maySpanLines && [value, ...added].join('\n').split('\n'),
    maySpanLines && value.includes('\n') && onNewLines(value, items, added, format),
    onLastLine(value, items, added, format),
    maySpanLines && oneOnEachLine(value, wanted),
  ];
  return firstThatReadsAs(layouts, wanted, format);
}

/** Undefined if no layout gives the program the other items. */
export function withoutItems(
  value: string,
  removed: Set<string>,
  format: ListFormat,
): ChangedLines | undefined {
  const items = itemsIn(value, format);
  const wanted = textsOf(items).filter((text) => !removed.has(text));
  const lines = cutOut(value, items, removed);
  if (format.joinsLines && losesEndOfJoinedLine(value, lines)) return undefined;
  const layouts = [lines, withoutOuterCommas(lines), format.isReadByLines && oneOnEachLine(value, wanted)];
  return firstThatReadsAs(layouts, wanted, format);
}

function firstThatReadsAs(
  layouts: (ChangedLines | false | undefined)[],
  wanted: string[],
  format: ListFormat,
): ChangedLines | undefined {
  return layouts.find(
    (lines): lines is ChangedLines => !!lines && readsAs(joinValueLines(lines), wanted, format),
  );
}

/** Each new item gets a line, and the item before it a separator. */
function onNewLines(value: string, items: ListItem[], added: string[], format: ListFormat): ChangedLines {
  const mark = format.separator.trim();
  const end = items.at(-1)?.end;
  const needsMark = end !== undefined && !value.slice(end).trimStart().startsWith(mark);
  const old = needsMark ? value.slice(0, end) + mark + value.slice(end) : value;
  return `${old}\n${added.join(`${mark}\n`)}`.split('\n');
}

function onLastLine(value: string, items: ListItem[], added: string[], format: ListFormat): ChangedLines {
  const separator = ownSeparator(value, items) ?? format.separator;
  const last = items.at(-1);
  const joined = added.join(separator);
  const changed = last
    ? value.slice(0, last.end) + separator + joined + value.slice(last.end)
    : joined + value;
  return changed.split('\n');
}

/** What stands between the last two items, if they share a line. */
function ownSeparator(value: string, items: ListItem[]): string | undefined {
  if (items.length < 2) return undefined;
  const between = value.slice(items.at(-2)!.end, items.at(-1)!.start);
  return between.includes('\n') ? undefined : between;
}

function oneOnEachLine(value: string, wanted: string[]): ChangedLines {
  const [, ...further] = value.split('\n');
  return ['', ...further.map((line) => (line === '' ? '' : undefined)), ...wanted];
}

/** Takes items out of their lines. A line that has no item left is removed. */
function cutOut(value: string, items: ListItem[], removed: Set<string>): ChangedLines {
  const lines: ChangedLines = [];
  let start = 0;
  let next = 0;
  for (const line of value.split('\n')) {
    const end = start + line.length;
    const first = next;
    while (next < items.length && items[next].start < end) next++;
    const own = items.slice(first, next);
    const isChanged = own.some(({ text }) => removed.has(text));
    lines.push(isChanged ? cutOutOfLine(value, { start, end }, own, removed) : line);
    start = end + 1;
  }
  return lines;
}

function cutOutOfLine(
  value: string,
  line: { start: number; end: number },
  items: ListItem[],
  removed: Set<string>,
): string | undefined {
  const kept = [...items.keys()].filter((i) => !removed.has(items[i].text));
  if (kept.length === 0) return undefined;
  // Each item keeps the separator after it, but the last one takes what ended the line.
  const pieces = kept.map((i) =>
    value.slice(items[i].start, i === kept.at(-1) ? items[i].end : items[i + 1].start),
  );
  const before = value.slice(line.start, items[0].start);
  const after = value.slice(items.at(-1)!.end, line.end);
  return before + pieces.join('') + after;
}

/** The backslash that is left would join the next item to it. */
function losesEndOfJoinedLine(value: string, lines: ChangedLines): boolean {
  let isOpen = false;
  for (const [i, line] of value.split('\n').entries()) {
    const goesOn = line.endsWith('\\');
    if (lines[i] !== undefined) isOpen = goesOn;
    else if (isOpen && !goesOn) return true;
  }
  return false;
}

function withoutOuterCommas(lines: ChangedLines): ChangedLines {
  const changed = [...lines];
  const first = changed.findIndex(Boolean);
  const last = changed.findLastIndex(Boolean);
  if (first < 0) return changed;
  changed[first] = changed[first]!.replace(/^,/, '').trimStart();
  changed[last] = changed[last]!.replace(/,$/, '').trimEnd();
  return changed;
}
