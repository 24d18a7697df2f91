import type { NextFunction, Response } from 'express';
import type { IncomingMessage } from 'node:http';
import { byteLengthOf } from '../input/body';
import { writePages } from '../output/pages';
import { type Lease, noRoom } from './buffer-budget';
import { PageStream, type WorkerPage } from './page-stream';
import type { Pool } from './pool';
import { CURSOR, KIND, type Task } from './protocol';
import { readChunks, readIntoBuffer } from './read-chunks';
import { unpackThrown } from './thrown';

const PIPE_HEADERS = ['connection', 'content-length', 'transfer-encoding', KIND, CURSOR];

interface WorkerResponse extends WorkerPage {
  head: IncomingMessage;
}

/**
 * Runs one request in a worker, and sends the response with the same `res` method that the action called, so that a
 * host app's middleware sees no difference. Each response is read from the worker in full, so a slow client never
 * keeps a worker busy.
 */
export class Relay {
  constructor(
    private readonly task: Task,
    private readonly res: Response,
    private readonly pool: Pick<Pool, 'run'>,
    private readonly lease: Lease,
  ) {}

  async run(next: NextFunction): Promise<void> {
    const { res } = this;
    const response = await this.fetch(this.task);
    const { head, body } = response;
    if (!body) throw noRoom();
    const [whole] = await body;
    copyHeaders(head, res);
    await throwIfFailed(response);
    if (head.headers[KIND] === 'next') return next(String(whole));

    res.status(head.statusCode!);
    if (head.headers[KIND] === 'json') res.json(whole.length > 0 ? JSON.parse(String(whole)) : undefined);
    else if (response.next) await this.stream(response);
    else if (head.headers['content-type']) res.send(whole);
    // The action did not use `res.send`, which would add a Content-Type.
    else res.end(whole);
  }

  private async stream(first: WorkerPage): Promise<void> {
    const pages = new PageStream(first, this.fetchPage.bind(this), this.lease);
    try {
      await writePages(this.res, { chunks: [], next: true }, () => pages.nextSlice());
    } finally {
      pages.close();
    }
  }

  private async fetchPage(cursor: unknown, isLeased: boolean): Promise<WorkerPage> {
    const response = await this.fetch({ ...this.task, cursor }, isLeased);
    await throwIfFailed(response);
    return response;
  }

  /** Resolves as soon as the response's headers arrive. The worker stays busy until the body has arrived too. */
  private fetch(task: Task, isLeased = false): Promise<WorkerResponse> {
    const { res, lease } = this;
    return new Promise((resolve, reject) => {
      const body: Promise<Buffer[]> = this.pool.run(task, res, (head) => {
        const size = Number(head.headers['content-length'] ?? 0);
        const next: unknown = head.headers[CURSOR] && JSON.parse(head.headers[CURSOR] as string);
        const isPage = task.cursor !== undefined || next !== undefined;
        // Only a streamed list needs the request body again, for its later pages.
        if (!isPage) {
          lease.shrink(byteLengthOf(task.body));
          task.body.length = 0;
        }
        const hasRoom = isLeased || lease.grow(size);
        resolve({ head, size, next, body: hasRoom ? body : undefined });
        if (!hasRoom) return discard(head);
        return isPage ? readChunks(head) : readIntoBuffer(head).then((whole) => [whole]);
      });
      body.catch(reject);
    });
  }
}

function discard(message: IncomingMessage): Promise<[]> {
  return new Promise((resolve) => message.resume().once('close', () => resolve([])));
}

async function throwIfFailed({ head, body }: WorkerResponse): Promise<void> {
  if (head.headers[KIND] !== 'error' || !body) return;
  throw unpackThrown(Buffer.concat(await body));
}

function copyHeaders({ headers, rawHeaders }: IncomingMessage, res: Response): void {
  for (const name of new Set(rawHeaders.filter((_, i) => i % 2 === 0))) {
    const key = name.toLowerCase();
    if (key === 'vary') res.vary(headers.vary!);
    else if (key === 'set-cookie') res.append(name, headers[key]);
    else if (!PIPE_HEADERS.includes(key)) res.setHeader(name, headers[key]!);
  }
}
