import type { Request, Response } from 'express';
import type { PageMaker } from './pages';
import { runnerOf } from '../operations/runner';
import { CONTENT_TYPES, wantsText } from './send';

/** A position in a list: the number to continue from, and the count of items so far. */
export interface Cursor {
  next: number;
  count: number;
}

/** Items are separated by newlines in text, and by commas in JSON. */
export type Separator = '\n' | ',';

export interface Items extends Cursor {
  /** The items as `printItems` writes them, each followed by the separator. */
  bytes: Uint8Array;
  /** Set only on the last page: the response's fields that follow the list. */
  fieldsAfter?: object;
}

export interface List {
  /** The response's fields that precede the list. */
  fieldsBefore: object;
  /** The name of the field that holds the list. */
  name: string;
  /** The `next` of the first cursor. */
  from: number;
  itemsAt(cursor: Cursor, separator: Separator, scratch?: Uint8Array): Items;
}

/** Streams a list as JSON or as lines. Each page depends on its cursor alone, so any worker can make it. */
export async function sendList(req: Request, res: Response, list: List): Promise<void> {
  const asText = wantsText(req, res);
  const pageAt: PageMaker = (given, scratch) => {
    const cursor = (given as Cursor | undefined) ?? { next: list.from, count: 0 };
    const { bytes, fieldsAfter, ...reached } = list.itemsAt(cursor, asText ? '\n' : ',', scratch);
    const next = fieldsAfter ? undefined : reached;
    if (asText) return { chunks: [bytes], next };

    const comma = cursor.count > 0 && bytes.length > 0 ? ',' : '';
    const start = given ? comma : opening(list);
    const end = fieldsAfter ? closing(fieldsAfter) : '';
    return { chunks: [start, bytes.subarray(0, -1), end], next };
  };
  res.setHeader('Content-Type', CONTENT_TYPES[asText ? 'text' : 'json']);
  await runnerOf(res).sendPages(res, pageAt);
}

export function printItems(items: Iterable<string | number>, separator: Separator): Uint8Array {
  const print = separator === ',' ? JSON.stringify : String;
  return Buffer.from(Array.from(items, (item) => print(item) + separator).join(''));
}

/** The JSON up to the first item. */
function opening({ fieldsBefore, name }: List): string {
  const members = [...printFields(fieldsBefore), `${JSON.stringify(name)}:[`];
  return `{${members.join()}`;
}

/** The JSON after the last item. */
function closing(fields: object): string {
  const members = [']', ...printFields(fields)];
  return `${members.join()}}`;
}

function printFields(fields: object): string[] {
  return Object.entries(fields).map(([name, value]) => `${JSON.stringify(name)}:${JSON.stringify(value)}`);
}
