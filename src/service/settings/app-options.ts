import type { Express } from 'express';

/** Each option falls back on the environment variable of the same name: `maxBodyBytes` on MAX_BODY_BYTES. */
export interface CoreOptions {
  /** `warn` unless given. */
  logLevel?: 'trace' | 'debug' | 'info' | 'warn' | 'error' | 'fatal' | 'silent';
  /** The largest body, before and after decompression: 10 MiB unless given. */
  maxBodyBytes?: number;
  /** The longest that a heavy action may wait and run: 30,000 unless given. */
  deadlineMs?: number;
  /** Processes for heavy actions: the cores, up to 4, unless given. 0 runs them here, with no deadline. */
  workers?: number;
  /** Each worker's heap: 640 unless given, or less in a small container. */
  workerMemoryMb?: number;
  /** What all requests together may hold as bodies and unsent responses: 160 unless given. */
  bufferMemoryMb?: number;
  /** Places for heavy actions that wait for a worker: 64 unless given. Past that, a request gets a 503. */
  maxQueue?: number;
  /** With any, the resources and `/metrics` need `Authorization: Bearer <key>`. */
  apiKeys?: string[];
  /** Requests to the resources from one client. There is no limit unless given. */
  rateLimitPerMinute?: number;
  /** Origins such as `https://example.org`, or `*`. None unless given. */
  corsOrigins?: string[];
  /** Express's `trust proxy`: false unless given. */
  trustProxy?: boolean | number | string;
  /** Makes a 500 of a JSON success that its route's `response` does not allow. False unless given. */
  checkResponses?: boolean;
  /** Whether the log has the messages of unexpected errors. As the service's definition says, unless given. */
  logErrorMessages?: boolean;
}

/** An Express app that listens nowhere, and keeps no process alive. */
export type App = Express & {
  /** Ends this app's workers and timers and writes its last log lines, and resolves when that is done. */
  close(): Promise<void>;
};
