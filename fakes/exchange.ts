import type { Application } from 'express';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { createResponse } from './messages';
import { after, runDueFakeTimers, soon } from './real-time';
import { readAnswer, type Result } from './result';
import type { Wire } from './wire';

// Under mocha's two seconds, so that this kit's message is the one that shows.
const DEFAULT_TIMEOUT_MS = 1500;

/** One request and its response, from the start until there is a result. */
export class Exchange {
  readonly res: ServerResponse;
  private readonly wire: Wire;
  private verdict: Pick<Result, 'outcome' | 'error'> | undefined;
  private hasEnded = false;
  private isHandedBack = false;
  private runningActions = 0;
  private readonly watchers = new Set<() => void>();

  constructor(app: Application, req: IncomingMessage) {
    ({ res: this.res, wire: this.wire } = createResponse(app, req));
    this.wire.on('error', (error) => this.record(error));
    this.res
      .on('error', (error) => this.record(error))
      .on('close', () => {
        if (!this.res.writableEnded) this.record(new Error('the response was cut off before its end'));
        this.hasEnded = true;
        this.notify();
      });
  }

  /** Notes what reached the last `next`. The first error stands. */
  record(error?: unknown): void {
    if (this.verdict?.outcome === 'error') return;
    if (error && error !== 'route' && error !== 'router') this.verdict = { outcome: 'error', error };
    else if (!this.res.headersSent) this.verdict = { outcome: 'next' };
  }

  /** The last `next`, where no final handler will answer. */
  readonly handBack = (error?: unknown): void => {
    this.record(error);
    this.isHandedBack = true;
    this.notify();
  };

  /** Holds the result back until an async action is over, since it may yet fail after answering. */
  follow(returned: unknown): void {
    if (!(returned instanceof Promise)) return;
    this.runningActions++;
    const done = () => {
      this.runningActions--;
      this.notify();
    };
    returned.then(done, done);
  }

  result(name: () => string, timeoutMs = DEFAULT_TIMEOUT_MS): Promise<Result> {
    return new Promise((resolve, reject) => {
      let cancelPoll = () => {};
      const stop = () => {
        this.watchers.delete(check);
        cancelPoll();
        cancelTimeout();
      };
      const deliver = () =>
        resolve({ ...readAnswer(this.wire.written, this.res), outcome: 'responded', ...this.verdict });
      const check = () => {
        if (!this.isOver || this.runningActions > 0) return;
        stop();
        this.afterRouting(deliver);
      };
      const poll = () => {
        if (runDueFakeTimers() && this.watchers.has(check)) cancelPoll = after(1, poll);
      };
      const cancelTimeout = after(timeoutMs, () => {
        stop();
        if (this.isOver) return deliver();
        reject(
          new Error(`${name()} did not end its response or call next() within ${timeoutMs} ms (timeoutMs)`),
        );
        // As if the client had given up, so that the action lets go of what it holds.
        this.wire.destroy();
      });
      this.watchers.add(check);
      poll();
      if (this.watchers.has(check)) check();
    });
  }

  /**
   * An error thrown after the answer leaves one router each turn of the event loop, and each puts back
   * the `req.next` of the router around it. So routing is over when that has stood still.
   */
  private afterRouting(callback: () => void, stillTurns = 0): void {
    const req = this.res.req as { next?: unknown };
    const { next } = req;
    soon(() => {
      runDueFakeTimers();
      if (req.next !== next) this.afterRouting(callback);
      else if (stillTurns === 0) this.afterRouting(callback, 1);
      else callback();
    });
  }

  private get isOver(): boolean {
    // An action may call next() and leave a stream it started to finish the answer.
    const isStillSending =
      this.res.writableEnded || (this.res.headersSent && this.verdict?.outcome !== 'error');
    return this.hasEnded || (this.isHandedBack && !isStillSending);
  }

  private notify(): void {
    for (const watcher of this.watchers) watcher();
  }
}
