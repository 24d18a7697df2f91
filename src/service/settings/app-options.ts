import type { Express } from 'express';

/**
 * The options of every `createApp`. An option that is left out is read from its environment variable (MAX_BODY_BYTES
 * for `maxBodyBytes`), and has its default if that is unset or empty.
 */
export interface CoreOptions {
  /** The lowest level that is logged to standard output. Requests are logged at `info`. Default: `warn`. */
  logLevel?: 'trace' | 'debug' | 'info' | 'warn' | 'error' | 'fatal' | 'silent';
  /**
   * The largest request body in bytes, both before and after decompression. A larger one gets a 413. Default: 10 MiB.
   * The maximum is 256 MiB.
   */
  maxBodyBytes?: number;
  /**
   * How long a heavy action may take, in milliseconds, including its wait for a worker. After that it is stopped, and
   * the request gets a 503. Default: 30,000.
   */
  deadlineMs?: number;
  /**
   * The number of worker processes for heavy actions. With 0, those run in this process and have no deadline.
   * Default: one for each core, up to 4, or fewer in a container with little memory.
   */
  workers?: number;
  /** Each worker's heap limit in megabytes, at least 32. Default: 640, or less in a container with little memory. */
  workerMemoryMb?: number;
  /**
   * The megabytes that all requests together may hold as request bodies and unsent responses. When they are in use, a
   * request that needs over 64 KiB gets a 503. Default: 160, or less in a container with little memory.
   */
  bufferMemoryMb?: number;
  /**
   * The capacity of each of the two queues, quick and slow, in which heavy actions wait for a worker. A slow job
   * counts as 1, and a quick job as a fiftieth of its cost. When its queue is full, a request gets a 503. Default:
   * 64.
   */
  maxQueue?: number;
  /**
   * The accepted API keys. If there are any, a request to a resource or to `/metrics` gets a 401 unless it has
   * `Authorization: Bearer <key>`. Default: none.
   */
  apiKeys?: string[];
  /**
   * How many requests one client may make to the resources in a minute. Further ones get a 429. Default: 0, which
   * means no limit.
   */
  rateLimitPerMinute?: number;
  /** The origins that CORS allows, such as `https://example.org`, or `*` for all. Default: none. */
  corsOrigins?: string[];
  /**
   * Express's `trust proxy` setting: `true`, a number of hops, or comma-separated addresses and subnets. It
   * determines which address the rate limit counts. Default: false, or the host app's setting if this app is mounted
   * in one.
   */
  trustProxy?: boolean | number | string;
  /**
   * Whether to respond with 500 when a successful JSON response does not match its route's `response` schema.
   * Default: false.
   */
  checkResponses?: boolean;
  /**
   * Whether to log the messages of unexpected errors, which may quote a request. Default: false for `thinroute/app`.
   * For your own service it is the definition's `logErrorMessages`, which defaults to true.
   */
  logErrorMessages?: boolean;
}

/** An Express app that opens no port and does not keep the process alive. */
export type App = Express & {
  /** Stops this app's workers and timers, and flushes its log. Heavy requests that are still pending get a 503. */
  close(): Promise<void>;
};
