import type { Request, Response } from 'express';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { lengthOf } from './body';
import { type Page, type PageMaker, runnerOf } from './runner';
import { CONTENT_TYPES, wantsText } from './send';

/** How far a list has come: the number to go on from, and the items so far. */
export interface Cursor {
  next: number;
  count: number;
}

export interface List {
  from: number;
  /** The JSON before the first item. */
  opening: string;
  /** Some items, each followed by `separator`. `closing` is the JSON after them, if they are the last. */
  itemsAt(
    cursor: Cursor,
    separator: string,
    scratch?: Uint8Array,
  ): Cursor & { bytes: Uint8Array; closing?: string };
}

/** Streams a list as JSON or as lines. Each page depends on its cursor alone, so any worker can make it. */
export async function sendList(req: Request, res: Response, list: List): Promise<void> {
  const asText = wantsText(req, res);
  const pageAt: PageMaker = (given, scratch) => {
    const cursor = (given as Cursor | undefined) ?? { next: list.from, count: 0 };
    const { bytes, closing, ...reached } = list.itemsAt(cursor, asText ? '\n' : ',', scratch);
    const next = closing === undefined ? reached : undefined;
    const lead = !given ? list.opening : cursor.count > 0 && bytes.length > 0 ? ',' : '';
    return { chunks: asText ? [bytes] : [lead, bytes.subarray(0, -1), closing ?? ''], next };
  };
  res.setHeader('Content-Type', CONTENT_TYPES[asText ? 'text' : 'json']);
  const runner = runnerOf(res);
  if (runner?.sendPage) return runner.sendPage(res, pageAt);
  const first = pageAt();
  // Only one page is held at a time, so the first page's size is reserved for the whole stream.
  runner?.reserve?.(res, lengthOf(first.chunks));
  // The pause lets other requests in, even if this client reads as fast as pages are made.
  await sendPages(res, first, (cursor) => nextTurn().then(() => pageAt(cursor)));
}

/** Sends a lone page as a whole answer. Further pages are asked for as the client takes the one before. */
export async function sendPages(res: Response, first: Page, pageAt: (cursor: unknown) => Promise<Page>) {
  if (!first.next) return void res.send(joined(first.chunks));
  let wake = () => {};
  // One listener for the whole stream: the compression middleware cannot take one off again.
  res.on('drain', () => wake()).on('close', () => wake());
  for (let page = first; !res.destroyed && res.req.method !== 'HEAD'; page = await pageAt(page.next)) {
    let hasRoom = true;
    for (const chunk of page.chunks.splice(0)) hasRoom = res.write(chunk);
    if (!hasRoom && !res.destroyed) await new Promise<void>((resolve) => (wake = resolve));
    if (!page.next || res.destroyed) break;
  }
  res.end();
}

function joined(chunks: Page['chunks']): Buffer {
  return Buffer.concat(chunks.map((chunk) => (typeof chunk === 'string' ? Buffer.from(chunk) : chunk)));
}
