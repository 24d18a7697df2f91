import { channel } from 'diagnostics_channel';
import type { Request, Response } from 'express';
import type { RequestListener } from 'http';
import { watchRequest } from '../watch/watch';
import { reportError, reportStatus } from '../watch/watcher';
import type { MemorySocket } from './memory-socket';
import type { CommonOptions } from './options';
import { putProps } from './props';
import { realClearTimeout, realSetTimeout, runDueFakeTimers, realSetImmediate } from './real-time';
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

/** `result` has been called, and the result is not known yet. */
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
 * response ends, the client disconnects or the request times out, and then `settled`.
 */
export class Exchange {
  readonly client: MemorySocket;
  /** Undefined if Node's server rejects the request before the app sees it. */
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

  /** The last `next` function, for when there is no final handler to send a response. */
  readonly finalNext = (error?: unknown): void => {
    this.record(error);
    this.transcript.hasReachedFinalNext = true;
    this.check();
  };

  /** Delays the result until an async action has finished, because it may still fail after it has responded. */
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

  /** `name` describes the action or the route, for the message of a timeout. */
  result<Body>(
    name: () => string,
    timeoutMs = this.options.timeoutMs ?? DEFAULT_TIMEOUT_MS,
  ): Promise<Result<Body>> {
    this.promise ??= new Promise((resolve, reject) => {
      const { signal } = this.options;
      const onTimeout = () => {
        if (this.isOver) this.deliver();
        else this.fail(this.timeoutError(name(), timeoutMs));
      };
      this.state = { name: 'awaited', resolve, reject, timeout: realSetTimeout(onTimeout, timeoutMs) };
      signal?.addEventListener('abort', this.abort);
      if (signal?.aborted) this.abort();
      this.pollFakeClock();
      this.check();
    });
    return this.promise as Promise<Result<Body>>;
  }

  /**
   * Rejects the result. This is for a timeout or an error in the test's own input, not for an error of the
   * action.
   */
  fail(error: unknown): void {
    if (this.state.name === 'open') return this.finalNext(error);
    const awaited = this.settle();
    if (!awaited) return;
    // Disconnects as a real client would on a timeout, so that the action releases its resources.
    this.disconnect();
    this.afterRouting(() => awaited.reject(error));
  }

  private check(): void {
    const isAborted = this.transcript.ending?.outcome === 'aborted';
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
    this.options.signal?.removeEventListener('abort', this.abort);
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
      const { response } = this.transcript.read();
      if (response && until(response.text)) this.abort();
    } catch (error) {
      this.fail(error);
    }
  }

  private readonly end = (): void => {
    this.hasEnded = true;
    this.check();
  };

  private readonly abort = (): void => {
    if (this.hasEnded || this.transcript.ending?.outcome === 'error') return;
    this.transcript.ending = { outcome: 'aborted' };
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

  private timeoutError(name: string, timeoutMs: number): Error {
    const message = `${name} did not end its response or call next() within ${timeoutMs} ms (timeoutMs)`;
    const { rejection } = this.transcript;
    if (!rejection) return new Error(message);
    const cause = rejection.error;
    return new Error(`${message}. It rejected, which Express 4 does not catch: ${String(cause)}`, { cause });
  }

  /**
   * Calls back once Express has finished routing. An error that is thrown after the response passes up through
   * one router in each turn of the event loop, and each router restores `req.next`. So routing has finished
   * once `req.next` stops changing.
   */
  private afterRouting(callback: () => void, unchangedTurns = 0): void {
    const next = this.req?.next;
    realSetImmediate(() => {
      runDueFakeTimers();
      if (this.req?.next !== next) this.afterRouting(callback);
      else if (unchangedTurns === 0) this.afterRouting(callback, 1);
      else callback();
    });
  }

  private get isOver(): boolean {
    // An action may call next() while a stream that it started is still writing the response.
    const isStillSending =
      this.res?.writableEnded || (this.res?.headersSent && this.transcript.ending?.outcome !== 'error');
    return this.hasEnded || (this.transcript.hasReachedFinalNext && !isStillSending);
  }
}

/** This avoids `instanceof`, because under Jest Node's own promises come from another realm. */
function isPromise(value: unknown): value is Promise<unknown> {
  const candidate = Object(value) as Partial<Promise<unknown>>;
  return typeof candidate.then === 'function' && 'catch' in candidate;
}
