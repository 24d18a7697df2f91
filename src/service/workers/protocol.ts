import type { ResourceData } from '../resources/resource';

/*
 * A worker writes one byte to its pipe when it is ready. From then on, the main process and the worker speak HTTP
 * over it. The body of a request to a worker is a packed `RequestContext`, followed by the bytes of the client's body.
 */

export const PIPE_FD = 3;
export const MAX_HEADER_BYTES = 2 ** 20;

/** A request header: the length of the packed `RequestContext`. */
export const CONTEXT_BYTES = 'thinroute-context-bytes';

/** A header with a page's cursor as JSON. A request has the page to make, and a response has the page after it. */
export const CURSOR = 'thinroute-cursor';

/**
 * A response header that says what the body is. With `json` it is the argument of `res.json`, and with `error` it is
 * what the action threw. With `next`, the action called `next`, and the body is that call's argument.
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
  /** The memory limit of the whole process. */
  totalMb: number;
  data: ResourceData;
}

export interface Task {
  /** What the route's cost rule returned. */
  cost: number;
  context: Uint8Array;
  body: Uint8Array[];
  /** Set for the later pages of a stream. A full queue never rejects those, because that would truncate the stream. */
  cursor?: unknown;
}

/** The environment variable that holds the process id of a worker's parent. */
export const SERVICE_PID = 'THINROUTE_SERVICE_PID';

export function isWorker(): boolean {
  return process.env[SERVICE_PID] === String(process.ppid);
}
