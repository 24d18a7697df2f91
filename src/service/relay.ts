import type { Request, Response } from 'express';
import type { IncomingMessage } from 'node:http';
import { write } from '../../routes/support/stream';
import { lengthOf, readChunks } from './bodies';
import { type BufferBudget, noRoom } from './buffer-budget';
import type { Pool } from './workers/pool';
import { FAULT, PLACE, WorkerFault } from './workers/protocol';

export interface Upload {
  chunks: Uint8Array[];
  type?: string;
  compression?: string;
}

interface Answer {
  head: IncomingMessage;
  /** Undefined if the budget had no room for it. */
  body: Promise<Buffer[] | undefined>;
  hasRoom: boolean;
}

/**
 * Has a worker answer a request. The answer is taken off the worker whole, so a slow reader holds none.
 * A list is asked for again and again, each time from the place that its last piece gave.
 */
export async function relay(req: Request, res: Response, upload: Upload, pool: Pool, budget: BufferBudget) {
  const { method, url } = req;
  const headers = {
    accept: req.get('accept'),
    'content-type': upload.type,
    'content-encoding': upload.compression,
  };

  /** Resolves as soon as the head has come. */
  const start = (place: string | undefined, isPaidFor: boolean) =>
    new Promise<Answer>((resolve, reject) => {
      const task = {
        method,
        url,
        headers: { ...headers, [PLACE]: place },
        chunks: upload.chunks,
        isResumed: Boolean(place),
      };
      const body: Answer['body'] = pool.run(task, res, (head) => {
        budget.giveBack(res, lengthOf(upload.chunks.splice(0)));
        const hasRoom =
          !res.destroyed && (isPaidFor || method === 'HEAD' || budget.tryTake(res, sizeOf(head)));
        resolve({ head, body, hasRoom });
        return hasRoom ? readChunks(head) : discard(head);
      });
      body.catch(reject);
    });

  const ask = async (place?: string, isPaidFor = false): Promise<Answer> => {
    const answer = await start(place, isPaidFor);
    const { head, hasRoom } = answer;
    const trace = head.headers[FAULT] as string | undefined;
    if (trace || (place && head.statusCode !== 200)) throw new WorkerFault(trace);
    if (hasRoom) return answer;
    if (!place || res.destroyed) throw noRoom();
    // Refusing would cut the stream off. So it waits for room, and has the piece made again.
    await answer.body;
    await budget.take(res, sizeOf(head));
    return ask(place, true);
  };

  for (let answer: Answer | undefined = await ask(); answer && !res.destroyed;) {
    const { head, body }: Answer = answer;
    const place: string | undefined =
      method === 'HEAD' ? undefined : (head.headers[PLACE] as string | undefined);
    // One piece is made while the one before it is sent. Nobody awaits it if the client leaves first.
    const following: Promise<Answer> | undefined = place ? ask(place) : undefined;
    following?.catch(() => {});
    const chunks = (await body)!;
    if (!res.headersSent) copyHead(head, res);
    await write(res, chunks.splice(0));
    if (following) budget.giveBack(res, sizeOf(head));
    answer = await following;
  }
  res.end();
}

function discard(head: IncomingMessage): Promise<undefined> {
  return new Promise((resolve) => head.resume().once('close', () => resolve(undefined)));
}

function sizeOf({ headers }: IncomingMessage): number {
  return Number(headers['content-length'] ?? 0);
}

function copyHead({ statusCode, headers }: IncomingMessage, res: Response): void {
  res.statusCode = statusCode!;
  if (headers.vary) res.vary(headers.vary);
  for (const name of headers[PLACE] ? ['Content-Type'] : ['Content-Type', 'Content-Length']) {
    const value = headers[name.toLowerCase()];
    if (value) res.setHeader(name, value);
  }
}
