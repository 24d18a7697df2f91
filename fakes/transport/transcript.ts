import type { Response } from 'express';
import { localsOf } from '../watch/app-activity';
import { isError, type Rendered, type Watcher } from '../watch/watcher';
import { headerList } from './request-writer';
import { type ClientResponse, clientResponseOf, headersOf, parseResponse, type Result } from './result';

type Ending = Pick<Result, 'outcome' | 'error'>;

/** Records what happens in one exchange, and builds the result from it. Timing is left to `Exchange`. */
export class Transcript implements Watcher {
  /** Undefined if Node's server rejects the request before the app sees it. */
  res: Response | undefined;
  ending: Ending | undefined;
  /** A rejection of the action that Express 4 does not catch. */
  rejection: { error: unknown } | undefined;
  /** The request reached the kit's own last `next`, where there is no final handler to send a response. */
  hasReachedFinalNext = false;
  readonly received: Buffer[] = [];
  private rendered: Rendered | undefined;

  constructor(private readonly method: string) {}

  onRender(rendered: Rendered): void {
    this.rendered = rendered;
  }

  /** Records what reached the last `next`. After an error or a disconnection, later calls change nothing. */
  record(error?: unknown): void {
    if (this.ending && this.ending.outcome !== 'next') return;
    if (isError(error)) this.ending = { outcome: 'error', error };
    else if (!this.res?.headersSent) this.ending = { outcome: 'next' };
  }

  /** Parses the bytes that have been received so far. */
  read(): ReturnType<typeof parseResponse> {
    return parseResponse(Buffer.concat(this.received), this.method);
  }

  toResult(): Result {
    const { response, problem } = this.read();
    if (this.rejection) this.record(this.rejection.error);
    // Without a final handler, it is not an error that no response was sent.
    if (problem && (response || !this.hasReachedFinalNext)) this.record(new Error(problem));

    const { outcome, error }: Ending = this.ending ?? { outcome: 'responded' };
    const result: Result = { outcome, ...(response ?? this.unsentResponse()), locals: localsOf(this.res) };
    if (this.rendered) result.rendered = this.rendered;
    if (outcome === 'error') result.error = error;
    return result;
  }

  /** The headers set so far, and the status that Express would give an error. */
  private unsentResponse(): ClientResponse {
    const { res, ending } = this;
    if (!res || ending?.outcome === 'aborted') return clientResponseOf(0, {});
    const { status, statusCode } = Object(ending?.error) as Record<string, number>;
    const errorStatus = [status, statusCode, res.statusCode].find((each) => each >= 400 && each < 600) ?? 500;
    const headers = headersOf(headerList(res.getHeaders()));
    return clientResponseOf(ending?.outcome === 'error' ? errorStatus : res.statusCode, headers);
  }
}
