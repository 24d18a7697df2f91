import { deserialize, serialize } from 'node:v8';
import type { ErrorCode, Fault } from '../../errors';
import type { RuleFile } from '../rule-folder';

/* The service and a worker speak HTTP over a pipe, with these additions. */

export const PIPE_FD = 3;
export const MAX_HEADER_BYTES = 2 ** 20;

/** A request header that holds a packed `Context`. */
export const CONTEXT = 'thinroute-context';

/** An answer header: the cursor of a list's next page, as JSON. */
export const NEXT = 'thinroute-next';

/** An answer header: `json` if the body is the argument of `res.json`, and `error` if it is a `Failure`. */
export const KIND = 'thinroute-kind';

/** V8 prints these words as it aborts, and so does the watchdog. */
export const OUT_OF_MEMORY = 'out of memory';

/** What a worker reads from its standard input as it starts. */
export interface WorkerSettings {
  maxBodyBytes: number;
  heapMb: number;
  /** The most for the whole process. */
  totalMb: number;
  ruleFiles: RuleFile[];
  niceness: number;
}

/** The request as the service sees it, after any middleware of a host app. */
export interface Context {
  headers: Record<string, unknown>;
  query: object;
  /** Where a list goes on. */
  cursor?: unknown;
}

export interface Task {
  method: string;
  path: string;
  /** The route's pattern. Costs can be compared only within one route. */
  route: string;
  cost: number;
  context: Context;
  chunks: Uint8Array[];
  /** A page of a stream that has begun. It is never refused, since that would cut the stream off. */
  isResumed?: boolean;
}

/** What an action threw: one of our own errors, or the trace of an unexpected one. */
export type Failure = { code: ErrorCode; message: string; errors: Fault[] } | { trace: unknown };

export const pack = (context: Context) => serialize(context).toString('base64');
export const unpack = (header: string) => deserialize(Buffer.from(header, 'base64')) as Context;

/** An unexpected error in a worker. */
export class WorkerFault extends Error {
  override name = 'WorkerFault';

  constructor(readonly trace: unknown) {
    super('a worker failed');
  }
}
