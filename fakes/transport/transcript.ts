import type { Response } from 'express';
import { localsOf } from '../watch/sighting';
import { isError, type Rendered, type Watcher } from '../watch/watcher';
import { headerList } from './request-writer';
import { type Answer, answerOf, headersOf, readAnswer, type Result } from './result';

type Verdict = Pick<Result, 'outcome' | 'error'>;

/** What has happened in one exchange, and the result that this comes to. It knows nothing of time. */
export class Transcript implements Watcher {
  /** Undefined if Node's server refuses the request before the app sees it. */
  res: Response | undefined;
  verdict: Verdict | undefined;
  /** A rejection of the action that Express 4 does not catch. */
  rejection: { error: unknown } | undefined;
  /** The request came back to the kit's own `next`, with no final handler to answer it. */
  isHandedBack = false;
  readonly received: Buffer[] = [];
  private rendered: Rendered | undefined;

  constructor(private readonly method: string) {}

  onRender(rendered: Rendered): void {
    this.rendered = rendered;
  }

  /** Records what reached the last `next`. Once there is an error or a hang-up, later calls change nothing. */
  record(error?: unknown): void {
    if (this.verdict && this.verdict.outcome !== 'next') return;
    if (isError(error)) this.verdict = { outcome: 'error', error };
    else if (!this.res?.headersSent) this.verdict = { outcome: 'next' };
  }

  /** What a client makes of the bytes so far. */
  read(): ReturnType<typeof readAnswer> {
    return readAnswer(Buffer.concat(this.received), this.method);
  }

  toResult(): Result {
    const { answer, fault } = this.read();
    if (this.rejection) this.record(this.rejection.error);
    // With no final handler to answer, a missing answer is no fault.
    if (fault && (answer || !this.isHandedBack)) this.record(new Error(fault));

    const { outcome, error }: Verdict = this.verdict ?? { outcome: 'responded' };
    const result: Result = { outcome, ...(answer ?? this.unsentAnswer()), locals: localsOf(this.res) };
    if (this.rendered) result.rendered = this.rendered;
    if (outcome === 'error') result.error = error;
    return result;
  }

  /** The headers set so far, and the status that Express would give an error. */
  private unsentAnswer(): Answer {
    const { res, verdict } = this;
    if (!res || verdict?.outcome === 'aborted') return answerOf(0, {});
    const { status, statusCode } = Object(verdict?.error) as Record<string, number>;
    const errorStatus = [status, statusCode, res.statusCode].find((each) => each >= 400 && each < 600) ?? 500;
    const headers = headersOf(headerList(res.getHeaders()));
    return answerOf(verdict?.outcome === 'error' ? errorStatus : res.statusCode, headers);
  }
}
