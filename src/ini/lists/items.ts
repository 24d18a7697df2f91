import { LINES, type ListFormat } from './formats';

/** An item of a list, and where it is in the value. */
export interface ListItem {
  text: string;
  start: number;
  end: number;
}

/** The items that the program reads in this value. */
export function itemsIn(value: string, format: ListFormat): ListItem[] {
  const content = withoutComments(value, format);
  return matchesIn(content, format.isReadByLines?.(content) ? LINES.item : format.item);
}

/** The items that a caller means by this text. Where a line can hold any item, each line is one. */
export function itemsMeantBy(text: string, format: ListFormat): string[] {
  const content = withoutComments(text, format);
  return textsOf(matchesIn(content, format.isReadByLines ? LINES.item : format.item));
}

export function textsOf(items: ListItem[]): string[] {
  return items.map(({ text }) => text);
}

/** Whether the program reads just these items in the value. */
export function readsAs(value: string, wanted: string[], format: ListFormat): boolean {
  if (format.readsEmptyItems && (value.trim().startsWith(',') || value.trim().endsWith(','))) return false;
  const found = itemsIn(value, format);
  return found.length === wanted.length && found.every(({ text }, i) => text === wanted[i]);
}

/** Spaces take the place of comments, so that offsets stay as they are. */
function withoutComments(value: string, { comment }: ListFormat): string {
  return comment ? value.replace(comment, (found) => ' '.repeat(found.length)) : value;
}

function matchesIn(value: string, item: RegExp): ListItem[] {
  const items: ListItem[] = [];
  for (const { 0: found, index } of value.matchAll(item)) {
    const text = found.trim();
    const start = index + found.length - found.trimStart().length;
    if (text !== '') items.push({ text, start, end: start + text.length });
  }
  return items;
}
