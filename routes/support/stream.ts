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
  // One page is held at a time, and the later ones are of about this size.
  runner?.reserve?.(res, lengthOf(first.chunks));
  // The pause lets other requests in, even if this client reads as fast as pages are made.
  await sendPages(res, first, (cursor) => nextTurn().then(() => pageAt(cursor)));
}

/** Sends a lone page as a whole answer. Further pages are asked for as the client takes the one before. */
export async function sendPages(res: Response, first: Page, pageAt: (cursor: unknown) => Promise<Page>) {
  if (!first.next) return void res.send(joined(first.chunks));
  for (let page = first; !res.destroyed && res.req.method !== 'HEAD'; page = await pageAt(page.next)) {
    const hasRoom = page.chunks
      .splice(0)
      .map((chunk) => res.write(chunk))
      .at(-1);
    if (hasRoom === false && !res.destroyed) await drainedOrClosed(res);
    if (!page.next || res.destroyed) break;
  }
  res.end();
}

function joined(chunks: Page['chunks']): Buffer {
  if (chunks.length === 1 && Buffer.isBuffer(chunks[0])) return chunks[0];
  return Buffer.concat(chunks.map((chunk) => (typeof chunk === 'string' ? Buffer.from(chunk) : chunk)));
}

function drainedOrClosed(res: Response): Promise<void> {
  return new Promise((resolve) => {
    const done = () => {
      res.off('close', done);
      resolve();
    };
    res.once('drain', done).once('close', done);
  });
}
