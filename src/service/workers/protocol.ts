import type { ResourceData } from '../resources/resource';

/*
 * A worker writes one byte to its pipe when it is ready. From then on, the service and the worker speak HTTP over
 * it. The body of a request to a worker is a packed `Context`, and then the bytes of the client's body.
 */

export const PIPE_FD = 3;
export const MAX_HEADER_BYTES = 2 ** 20;

/** A request header: the length of the packed `Context`. */
export const CONTEXT_BYTES = 'thinroute-context-bytes';

/** The cursor of a list's page, as JSON: in a request the one that is wanted, and in an answer the next. */
export const CURSOR = 'thinroute-cursor';

/**
 * An answer header. With `json` the body is the argument of `res.json`, and with `error` what was thrown. With
 * `next` the action passed the request on, and the body is what it gave to `next`.
 */
export const KIND = 'thinroute-kind';

/** V8 prints these words as it aborts, and so does the watchdog. */
export const OUT_OF_MEMORY = 'out of memory';

/** What a worker reads from its standard input as it starts. */
export interface WorkerSettings {
  maxBodyBytes: number;
  logLevel: string;
  logErrorMessages: boolean;
  heapMb: number;
  /** The most for the whole process. */
  totalMb: number;
  data: ResourceData;
}

export interface Task {
  /** What the route's cost rule gave. */
  cost: number;
  context: Uint8Array;
  body: Uint8Array[];
  /** Set for the later pages of a stream. Those are never refused, since that would cut the stream off. */
  cursor?: unknown;
}

/** The variable in which a worker finds the id of the process that started it. */
export const SERVICE_PID = 'THINROUTE_SERVICE_PID';

export function isWorker(): boolean {
  return process.env[SERVICE_PID] === String(process.ppid);
}
