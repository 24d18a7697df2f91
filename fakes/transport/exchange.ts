import { channel } from 'diagnostics_channel';
import type { Request, Response } from 'express';
import type { RequestListener } from 'http';
import { watchRequest } from '../watch/watch';
import { reportError, reportStatus } from '../watch/watcher';
import type { MemorySocket } from './memory-socket';
import type { CommonOptions } from './options';
import { putProps } from './props';
import { realClearTimeout, realSetTimeout, runDueFakeTimers, soon } from './real-time';
import { urlOf } from './request-writer';
import type { Result } from './result';
import { addressesOf, connect, type TestServer } from './test-server';
import { Transcript } from './transcript';

// This is under mocha's default of two seconds, so that the kit's message shows and not mocha's.
const DEFAULT_TIMEOUT_MS = 1500;

/** Tells `explain` of each request. */
export const exchangeStarts = channel('thinroute-fakes.exchange.start');

export interface ExchangeStart {
  method: string;
  url: string;
  req: Request;
  res: Response;
  transcript: Transcript;
}

/** Somebody has asked for the result, and it is not yet known. */
interface Awaited {
  name: 'awaited';
  resolve(this: void, result: Result): void;
  reject(this: void, error: unknown): void;
  timeout: NodeJS.Timeout;
  poller?: NodeJS.Timeout;
}

type State = { name: 'open' } | Awaited | { name: 'settled' };

/**
 * One request on a connection of its own. It is `open` until `result` is called, then `awaited` until the
 * answer is over, the client hangs up or the time runs out, and then `settled`.
 */
export class Exchange {
  readonly client: MemorySocket;
  /** Undefined if Node's server refuses the request before the app sees it. */
  req?: Request;
  res?: Response;
  private readonly transcript: Transcript;
  private hasEnded = false;
  private runningActions = 0;
  private state: State = { name: 'open' };
  private promise: Promise<Result> | undefined;

  constructor(
    testServer: TestServer,
    private readonly method: string,
    private readonly options: CommonOptions,
    run: RequestListener,
  ) {
    this.transcript = new Transcript(method);
    const onRequest: RequestListener = (req, res) => this.watch(req as Request, res as Response);
    this.client = connect(testServer.server, { run, onRequest }, addressesOf(options));
    this.client.peer.on('error', (error) => {
      if (this.res) this.record(error);
    });
    this.client
      .on('data', (chunk: Buffer) => this.take(chunk))
      .on('error', (error) => this.record(error))
      .on('close', this.end);
  }

  record(error?: unknown): void {
    reportError(this.req, error);
    this.transcript.record(error);
  }

  /** Serves as the last `next` when there is no final handler to answer. */
  readonly handBack = (error?: unknown): void => {
    this.record(error);
    this.transcript.isHandedBack = true;
    this.check();
  };

  /** Holds the result back until an async action is over, since it may yet fail after answering. */
  follow(returned: unknown, catchesRejections: boolean): void {
    if (!isPromise(returned)) return;
    this.runningActions++;
    const done = () => {
      this.runningActions--;
      this.check();
    };
    returned.then(done, (error: unknown) => {
      if (!catchesRejections) this.transcript.rejection ??= { error };
      done();
    });
  }

  /** `name` says what did not finish, if the time runs out. */
  result<Body>(
    name: () => string,
    timeoutMs = this.options.timeoutMs ?? DEFAULT_TIMEOUT_MS,
  ): Promise<Result<Body>> {
    this.promise ??= new Promise((resolve, reject) => {
      const { signal } = this.options;
      const onTimeout = () => {
        if (this.isOver) this.deliver();
        else this.fail(this.lateError(name(), timeoutMs));
      };
      this.state = { name: 'awaited', resolve, reject, timeout: realSetTimeout(onTimeout, timeoutMs) };
      signal?.addEventListener('abort', this.hangUp);
      if (signal?.aborted) this.hangUp();
      this.pollFakeClock();
      this.check();
    });
    return this.promise as Promise<Result<Body>>;
  }

  /** Rejects the result, for a fault that is the test's and not the action's. */
  fail(error: unknown): void {
    if (this.state.name === 'open') return this.handBack(error);
    const awaited = this.settle();
    if (!awaited) return;
    // Closes the connection as a client that gives up would, so that the action releases what it holds.
    this.disconnect();
    this.afterRouting(() => awaited.reject(error));
  }

  private check(): void {
    const isAborted = this.transcript.verdict?.outcome === 'aborted';
    const isFinished = this.isOver && this.runningActions === 0;
    if (isAborted || isFinished) this.deliver();
  }

  private deliver(): void {
    const awaited = this.settle();
    if (awaited) this.afterRouting(() => awaited.resolve(this.close()));
  }

  /** Moves from `awaited` to `settled`. In any other state it does nothing, and returns undefined. */
  private settle(): Awaited | undefined {
    const { state } = this;
    if (state.name !== 'awaited') return undefined;
    this.state = { name: 'settled' };
    this.options.signal?.removeEventListener('abort', this.hangUp);
    for (const timer of [state.poller, state.timeout]) realClearTimeout(timer);
    return state;
  }

  private pollFakeClock(): void {
    const hasFakeClock = runDueFakeTimers();
    if (hasFakeClock && this.state.name === 'awaited')
      this.state.poller = realSetTimeout(() => this.pollFakeClock(), 1);
  }

  private watch(req: Request, res: Response): void {
    const { method, options, transcript } = this;
    this.req = req;
    this.res = res;
    transcript.res = res;
    putProps(req, res, options.props);
    res.on('error', (error) => this.record(error)).on('close', this.end);
    watchRequest(req, res, transcript);
    if (exchangeStarts.hasSubscribers)
      exchangeStarts.publish({
        method,
        url: urlOf(options.url, options.query),
        req,
        res,
        transcript,
      } satisfies ExchangeStart);
  }

  private take(chunk: Buffer): void {
    this.transcript.received.push(chunk);
    const { until } = this.options;
    if (!until) return;
    try {
      const { answer } = this.transcript.read();
      if (answer && until(answer.text)) this.hangUp();
    } catch (error) {
      this.fail(error);
    }
  }

  private readonly end = (): void => {
    this.hasEnded = true;
    this.check();
  };

  private readonly hangUp = (): void => {
    if (this.hasEnded || this.transcript.verdict?.outcome === 'error') return;
    this.transcript.verdict = { outcome: 'aborted' };
    this.disconnect();
    this.check();
  };

  private disconnect(): void {
    this.client.destroy();
    this.client.peer.destroy();
    runDueFakeTimers();
  }

  private close(): Result {
    const result = this.transcript.toResult();
    if (result.outcome === 'error') reportStatus(this.req, result.status);
    this.disconnect();
    return result;
  }

  private lateError(name: string, timeoutMs: number): Error {
    const message = `${name} did not end its response or call next() within ${timeoutMs} ms (timeoutMs)`;
    const { rejection } = this.transcript;
    if (!rejection) return new Error(message);
    const cause = rejection.error;
    return new Error(`${message}. It rejected, which Express 4 does not catch: ${String(cause)}`, { cause });
  }

  /**
   * An error thrown after the answer climbs out of one router in each turn of the event loop, and each router
   * restores `req.next` as it does. So routing is over once `req.next` stops changing.
   */
  private afterRouting(callback: () => void, stillTurns = 0): void {
    const next = this.req?.next;
    soon(() => {
      runDueFakeTimers();
      if (this.req?.next !== next) this.afterRouting(callback);
      else if (stillTurns === 0) this.afterRouting(callback, 1);
      else callback();
    });
  }

  private get isOver(): boolean {
    // An action may call next() and leave a stream it started to finish the answer.
    const isStillSending =
      this.res?.writableEnded || (this.res?.headersSent && this.transcript.verdict?.outcome !== 'error');
    return this.hasEnded || (this.transcript.isHandedBack && !isStillSending);
  }
}

/** Not instanceof: under Jest, Node's own promises are of another realm. */
function isPromise(value: unknown): value is Promise<unknown> {
  const candidate = Object(value) as Partial<Promise<unknown>>;
  return typeof candidate.then === 'function' && 'catch' in candidate;
}
