import type { Request, Response } from 'express';

const TEXT = 'text/plain; charset=utf-8';

/** Whether the client would rather have bare numbers than JSON. */
export function wantsText(req: Request, res: Response): boolean {
  res.vary('Accept');
  return /text\//i.test(req.headers.accept ?? '') && req.accepts('json', TEXT) === TEXT;
}

export interface List {
  /** Runs of items, each item followed by `separator`. */
  pieces(separator: string): AsyncIterable<Uint8Array>;
  /** The JSON before the first item and, once they are all known, after the last. */
  opening: string;
  closing(): string;
}

/** Streams a list as JSON or as lines, no faster than the client reads. */
export async function sendList(req: Request, res: Response, list: List): Promise<void> {
  const asText = wantsText(req, res);
  res.type(asText ? 'text' : 'json');
  // The opening waits for the first piece, so that an early failure can still have its own status.
  let lead = list.opening;
  for await (const piece of list.pieces(asText ? '\n' : ',')) {
    if (req.method === 'HEAD' || res.destroyed) return void res.end();
    if (piece.length === 0) continue;
    if (!asText) res.write(lead);
    lead = ',';
    if (!res.write(asText ? piece : piece.subarray(0, -1))) await drained(res);
  }
  res.end(asText ? '' : (res.headersSent ? '' : list.opening) + list.closing());
}

function drained(res: Response): Promise<void> {
  return new Promise((resolve) => {
    const done = () => {
      res.off('close', done);
      resolve();
    };
    res.once('drain', done).once('close', done);
  });
}
