import type { Response } from 'express';
import type { IncomingMessage } from 'node:http';
import { lengthOf } from '../../../routes/support/body';
import { sendPages } from '../../../routes/support/stream';
import { ThinrouteError } from '../../errors';
import { type BufferBudget, noRoom } from './buffer-budget';
import type { Pool } from './pool';
import { type Failure, KIND, NEXT, type Task, WorkerFault } from './protocol';
import { readWhole } from './read-chunks';

const PIPE_HEADERS = ['connection', 'content-length', 'transfer-encoding', KIND, NEXT];

interface Answer {
  head: IncomingMessage;
  /** Missing if the budget had no room for it. */
  body?: Buffer;
}

/**
 * Has a worker answer one request, and sends that answer with the call that the action made, so that a
 * host app's middleware sees no difference. Each answer is taken off the worker whole: a slow reader holds none.
 */
export class Relay {
  /** The page that is being made while the one before it is sent. */
  private upcoming: Promise<Answer> | undefined;
  private bytesBeingSent = 0;

  constructor(
    private readonly task: Task,
    private readonly res: Response,
    private readonly pool: Pick<Pool, 'run'>,
    private readonly budget: BufferBudget,
  ) {}

  async run(): Promise<void> {
    const { res } = this;
    const answer = await this.fetch();
    const { head, body } = answer;
    if (!body) throw noRoom();
    copyHeaders(head, res);
    throwIfFailed(answer);
    res.status(head.statusCode!);
    if (head.headers[KIND] === 'json') res.json(body.length > 0 ? JSON.parse(body.toString()) : undefined);
    else await sendPages(res, this.pageOf(answer), () => this.nextPage());
  }

  private async nextPage() {
    this.budget.giveBack(this.res, this.bytesBeingSent);
    const answer = await this.upcoming!;
    throwIfFailed(answer);
    return this.pageOf(answer);
  }

  /** Also asks for the page after it. */
  private pageOf({ head, body }: Answer) {
    const next: unknown = head.headers[NEXT] && JSON.parse(head.headers[NEXT] as string);
    this.bytesBeingSent = body!.length;
    this.upcoming = next && this.res.req.method !== 'HEAD' ? this.fetchLaterPage(next) : undefined;
    // Nobody awaits it if the client leaves first.
    this.upcoming?.catch(() => {});
    return { chunks: [body!], next };
  }

  /** Refusing would cut the stream off. So a page with no room waits for some, and is then made again. */
  private async fetchLaterPage(cursor: unknown): Promise<Answer> {
    const answer = await this.fetch(cursor);
    if (answer.body) return answer;
    if (this.res.destroyed) throw noRoom();
    await this.budget.take(this.res, sizeOf(answer.head));
    return this.fetch(cursor, true);
  }

  private fetch(cursor?: unknown, isPaidFor = false): Promise<Answer> {
    const { task, res, budget } = this;
    return this.pool.run({ ...task, context: { ...task.context, cursor } }, res, async (head) => {
      // A list's request is needed again for its next page.
      if (!head.headers[NEXT]) budget.giveBack(res, lengthOf(task.chunks.splice(0)));
      if (!res.destroyed && (isPaidFor || budget.tryTake(res, sizeOf(head))))
        return { head, body: await readWhole(head) };
      await new Promise((resolve) => head.resume().once('close', resolve));
      return { head };
    });
  }
}

function sizeOf({ headers }: IncomingMessage): number {
  return Number(headers['content-length'] ?? 0);
}

function throwIfFailed({ head, body }: Answer): void {
  if (head.headers[KIND] !== 'error') return;
  const failure = JSON.parse(String(body)) as Failure;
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
