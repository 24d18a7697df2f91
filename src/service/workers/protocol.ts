import type { RuleFile } from '../rule-sets';

/* The service and a worker speak HTTP over a pipe, with these additions. */

export const PIPE_FD = 3;

/** On an answer, where a list goes on. On a request, where to take it up. */
export const PLACE = 'thinroute-place';

/** On a 500: what to log about the error. */
export const FAULT = 'thinroute-fault';

/** V8 prints these words as it aborts, and so does the watchdog. */
export const OUT_OF_MEMORY = 'out of memory';

/** What a worker reads from its standard input as it starts. */
export interface WorkerSettings {
  maxBodyBytes: number;
  workerMemoryMb: number;
  ruleFiles: RuleFile[];
}

export interface Task {
  method: string;
  url: string;
  headers: Record<string, string | undefined>;
  chunks: Uint8Array[];
  /** A later piece of a stream, which a full queue does not refuse. */
  isResumed: boolean;
}

/** An unexpected error in a worker. `trace` is its encoded `traceOf`. */
export class WorkerFault extends Error {
  override name = 'WorkerFault';

  constructor(readonly trace?: string) {
    super('a worker failed');
  }
}
