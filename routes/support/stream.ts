import type { Request, Response } from 'express';
import { CONTENT_TYPES } from './body';
import { hostOf, type Piece } from './host';

/** Whether the client would rather have bare numbers than JSON. */
export function wantsText(req: Request, res: Response): boolean {
  const { json, text } = CONTENT_TYPES;
  res.vary('Accept');
  return /text\//i.test(req.headers.accept ?? '') && req.accepts(json, text) === text;
}

/** How far a list has come: the number to go on from, and the items so far. */
export interface Place {
  next: number;
  count: number;
}

export interface List {
  from: number;
  /** The JSON before the first item. */
  opening: string;
  /** Some items, each followed by `separator`. `closing` is the JSON after them, if they are the last. */
  itemsAt(
    place: Place,
    separator: string,
    scratch?: Uint8Array,
  ): Place & { bytes: Uint8Array; closing?: string };
}

/** Streams a list as JSON or as lines. Each piece depends on its place alone, so any worker can make it. */
export async function sendList(req: Request, res: Response, list: List): Promise<void> {
  const asText = wantsText(req, res);
  const start = { next: list.from, count: 0 };
  const pieceAt = (place: Place, scratch?: Uint8Array): Piece<Place> => {
    const { bytes, closing, ...reached } = list.itemsAt(place, asText ? '\n' : ',', scratch);
    const next = closing === undefined ? reached : undefined;
    const lead = place.next === list.from ? list.opening : place.count > 0 && bytes.length > 0 ? ',' : '';
    return { chunks: asText ? [bytes] : [lead, bytes.subarray(0, -1), closing ?? ''], next };
  };
  res.setHeader('Content-Type', CONTENT_TYPES[asText ? 'text' : 'json']);
  const host = hostOf(res);
  if (host) return host.sendPieces(res, start, pieceAt);
  for (let place: Place | undefined = start; place && !res.destroyed;) {
    const piece = pieceAt(place);
    await write(res, piece.chunks);
    place = piece.next;
  }
  res.end();
}

/** Resolves when the client is ready for more, or has gone. */
export async function write(res: Response, chunks: Piece['chunks']): Promise<void> {
  const hasRoom = chunks.map((chunk) => res.write(chunk)).at(-1);
  if (hasRoom !== false || res.destroyed) return;
  await new Promise<void>((resolve) => {
    const done = () => {
      res.off('close', done);
      resolve();
    };
    res.once('drain', done).once('close', done);
  });
}
