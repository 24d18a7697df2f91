import type { Response } from 'express';
import { setImmediate as nextTurn } from 'node:timers/promises';

/** Part of a streamed response. `next` is the cursor of the following page, if there is one. */
export interface ResponsePage {
  chunks: (string | Uint8Array)[];
  next?: unknown;
}

/** Makes the page at a cursor, or the first page. It may use `scratch` for its bytes. */
export type PageMaker = (cursor?: unknown, scratch?: Uint8Array) => ResponsePage;

/** Streams pages that are made in this process. It yields between pages, so that a fast reader cannot block others. */
export function streamPages(res: Response, first: ResponsePage, pageAt: PageMaker): Promise<void> {
  return writePages(res, first, async (cursor) => {
    await nextTurn();
    return pageAt(cursor);
  });
}

/**
 * Sends a single page as an ordinary response. With several, it requests each page once the client has read the one
 * before.
 */
export async function writePages(
  res: Response,
  first: ResponsePage,
  pageAt: (cursor: unknown) => Promise<ResponsePage>,
) {
  if (!first.next) {
    res.send(joined(first.chunks));
    return;
  }
  let wake = () => {};
  // One listener for the whole stream: the compression middleware cannot remove listeners.
  res.on('drain', () => wake()).on('close', () => wake());
  let page = first;
  while (!res.destroyed && res.req.method !== 'HEAD') {
    let hasRoom = true;
    for (const chunk of page.chunks.splice(0)) hasRoom = res.write(chunk);
    if (!hasRoom && !res.destroyed) await new Promise<void>((resolve) => (wake = resolve));
    if (!page.next || res.destroyed) break;
    page = await pageAt(page.next);
  }
  res.end();
}

function joined(chunks: ResponsePage['chunks']): Buffer {
  return Buffer.concat(chunks.map((chunk) => (typeof chunk === 'string' ? Buffer.from(chunk) : chunk)));
}
