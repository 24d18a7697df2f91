import type { Response } from 'express';
import type { IncomingMessage } from 'node:http';
import { lengthOf } from '../../../routes/support/body';
import { sendPages } from '../../../routes/support/stream';
import { ThinrouteError } from '../../errors';
import { type BufferBudget, noRoom } from './buffer-budget';
import { type Page, PageStream } from './page-stream';
import type { Pool } from './pool';
import { type Failure, KIND, NEXT, type Task, WorkerFault } from './protocol';
import { readChunks, readWhole } from './read-chunks';

const PIPE_HEADERS = ['connection', 'content-length', 'transfer-encoding', KIND, NEXT];

interface Answer extends Page {
  head: IncomingMessage;
}

/**
 * Has a worker answer one request, and sends that answer with the call that the action made, so that a
 * host app's middleware sees no difference. Each answer is taken off the worker whole: a slow reader holds none.
 */
export class Relay {
  constructor(
    private readonly task: Task,
    private readonly res: Response,
    private readonly pool: Pick<Pool, 'run'>,
    private readonly budget: BufferBudget,
  ) {}

  async run(): Promise<void> {
    const { res } = this;
    const answer = await this.fetch(this.task);
    const { head, body, next } = answer;
    if (!body) throw noRoom();
    const chunks = await body;
    copyHeaders(head, res);
    await throwIfFailed(answer);
    res.status(head.statusCode!);
    if (head.headers[KIND] === 'json') res.json(answer.size > 0 ? JSON.parse(String(chunks[0])) : undefined);
    else if (next) await this.stream(answer);
    else res.send(chunks[0]);
  }

  private async stream(first: Page): Promise<void> {
    const { res, budget } = this;
    const pages = new PageStream(first, this.fetchPage.bind(this), res, budget);
    await sendPages(res, { chunks: [], next: true }, () => pages.nextSlice()).finally(() => pages.close());
  }

  private async fetchPage(cursor: unknown, isPaidFor: boolean): Promise<Page> {
    const task = { ...this.task, context: { ...this.task.context, cursor }, isResumed: true };
    const answer = await this.fetch(task, isPaidFor);
    await throwIfFailed(answer);
    return answer;
  }

  /** Resolves as soon as the answer's headers have come. The worker is kept until its body has, too. */
  private fetch(task: Task, isPaidFor = false): Promise<Answer> {
    const { res, budget } = this;
    return new Promise((resolve, reject) => {
      const body: Promise<Buffer[]> = this.pool.run(task, res, (head) => {
        const size = Number(head.headers['content-length'] ?? 0);
        const next: unknown = head.headers[NEXT] && JSON.parse(head.headers[NEXT] as string);
        const isPage = task.isResumed || next !== undefined;
        // Only a list needs its request again.
        if (!isPage) budget.giveBack(res, lengthOf(task.chunks.splice(0)));
        const hasRoom = !res.destroyed && (isPaidFor || budget.tryTake(res, size));
        resolve({ head, size, next, body: hasRoom ? body : undefined });
        if (!hasRoom) return discard(head);
        return isPage ? readChunks(head) : readWhole(head).then((whole) => [whole]);
      });
      body.catch(reject);
    });
  }
}

function discard(message: IncomingMessage): Promise<[]> {
  return new Promise((resolve) => message.resume().once('close', () => resolve([])));
}

async function throwIfFailed({ head, body }: Answer): Promise<void> {
  if (head.headers[KIND] !== 'error' || !body) return;
  const failure = JSON.parse(String(Buffer.concat(await body))) as Failure;
  throw 'code' in failure
    ? new ThinrouteError(failure.code, failure.message, failure.errors)
    : new WorkerFault(failure.trace);
}

function copyHeaders({ headers, rawHeaders }: IncomingMessage, res: Response): void {
  for (const name of new Set(rawHeaders.filter((_, i) => i % 2 === 0))) {
    const key = name.toLowerCase();
    if (key === 'vary') res.vary(headers.vary!);
    else if (key === 'set-cookie') res.append(name, headers[key]);
    else if (!PIPE_HEADERS.includes(key)) res.setHeader(name, headers[key]!);
  }
}
