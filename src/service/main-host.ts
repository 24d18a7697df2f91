import type { ErrorRequestHandler, NextFunction, Request, Response } from 'express';
import { bodyOf } from '../../routes/support/body';
import type { Host, PieceMaker } from '../../routes/support/host';
import { OUT_OF_TIME, spend, withinBudget } from '../effort';
import { compressionOf, decompress, lengthOf, readChunks, tooLarge } from './bodies';
import { type BufferBudget, noRoom } from './buffer-budget';
import { relay, type Upload } from './relay';
import type { Pool } from './workers/pool';

export const INLINE_MS = 4;
// Parsing cannot be stopped midway, so a body must be this small to be tried on the main thread.
export const LARGEST_INLINE_BODY = 16 * 1024;

/** Gives each action a few milliseconds on the main thread. One that needs more starts again on a worker. */
export class MainHost implements Host {
  private readonly uploads = new WeakMap<Request, Upload>();

  constructor(
    private readonly pool: Pool,
    private readonly budget: BufferBudget,
    private readonly maxBodyBytes: number,
  ) {}

  admit(req: Request, res: Response, next: NextFunction): void {
    // Never at once: with the requests of a turn all routed first, their answers are written in a row.
    this.prepare(req, res)
      .then(() => withinBudget(INLINE_MS, next))
      .catch(next);
  }

  sendPieces<Place>(res: Response, start: Place, pieceAt: PieceMaker<Place>): void {
    const { chunks, next } = pieceAt(start);
    spend(next ? Infinity : lengthOf(chunks) / 10);
    res.send(Buffer.concat(chunks.map((chunk) => Buffer.from(chunk))));
  }

  /** Error middleware that takes up the requests which ran out of time. */
  readonly handOver: ErrorRequestHandler = async (error, req, res, next) => {
    if (error !== OUT_OF_TIME) return next(error);
    if (res.destroyed) return;
    const upload = this.uploads.get(req) ?? uploadOf(req);
    this.uploads.delete(req);
    res.once('close', () => this.budget.release(res));
    await relay(req, res, upload, this.pool, this.budget);
  };

  /** Leaves a small body in `req.body`, and rejects with `OUT_OF_TIME` for any other. */
  private async prepare(req: Request, res: Response): Promise<void> {
    if (req.method !== 'POST') return;
    // An app that mounts this one may have read the body already.
    if (!req.readable) {
      if (bodyOf(req).bytes.length > LARGEST_INLINE_BODY) throw OUT_OF_TIME;
      return;
    }
    const compression = compressionOf(req);
    const chunks = await this.readBody(req, res);
    // Brotli can take many milliseconds to give its first byte.
    const mayBeSmall = lengthOf(chunks) <= LARGEST_INLINE_BODY && compression !== 'br';
    const most = Math.min(LARGEST_INLINE_BODY, this.maxBodyBytes);
    req.body = mayBeSmall ? decompress(Buffer.concat(chunks), compression, most) : undefined;
    if (req.body) return;
    this.uploads.set(req, { chunks, compression, type: req.get('content-type') });
    throw OUT_OF_TIME;
  }

  private async readBody(req: Request, res: Response): Promise<Buffer[]> {
    const { budget, maxBodyBytes } = this;
    const declared = Number(req.headers['content-length'] ?? 0);
    if (declared > maxBodyBytes) throw tooLarge(maxBodyBytes);
    if (!budget.hasRoom(res, declared)) throw noRoom();
    res.once('close', () => budget.release(res));
    // Bytes count as they come, so that merely announcing a body takes nothing from others.
    let received = 0;
    return readChunks(req, (bytes) => {
      if ((received += bytes) > maxBodyBytes) throw tooLarge(maxBodyBytes);
      if (!budget.tryTake(res, bytes)) throw noRoom();
    });
  }
}

function uploadOf(req: Request): Upload {
  if (req.method !== 'POST') return { chunks: [] };
  const { bytes, type, charset } = bodyOf(req);
  return { chunks: [bytes], type: charset ? `${type}; charset=${charset}` : type };
}
