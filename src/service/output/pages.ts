import type { Response } from 'express';
import { setImmediate as nextTurn } from 'node:timers/promises';

/** Part of a streamed answer. `next` is the cursor of the following page, if there is one. */
export interface Page {
  chunks: (string | Uint8Array)[];
  next?: unknown;
}

/** Makes the page at a cursor, or the first page. It may use `scratch` for its bytes. */
export type PageMaker = (cursor?: unknown, scratch?: Uint8Array) => Page;

/** Makes the later pages in this process. The pause lets other requests in, however fast this client reads. */
export function streamPages(res: Response, first: Page, pageAt: PageMaker): Promise<void> {
  return writePages(res, first, async (cursor) => {
    await nextTurn();
    return pageAt(cursor);
  });
}

/** Sends a lone page as a whole answer. Further pages are asked for as the client takes the one before. */
export async function writePages(res: Response, first: Page, pageAt: (cursor: unknown) => Promise<Page>) {
  if (!first.next) {
    res.send(joined(first.chunks));
    return;
  }
  let wake = () => {};
  // One listener for the whole stream: the compression middleware cannot take one off again.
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

function joined(chunks: Page['chunks']): Buffer {
  return Buffer.concat(chunks.map((chunk) => (typeof chunk === 'string' ? Buffer.from(chunk) : chunk)));
}
