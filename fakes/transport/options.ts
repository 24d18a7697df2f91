import type { ClientOptions } from './target';

export type Headers = Record<string, string | number | readonly string[] | undefined>;

/** The options that `dispatch`, `callAction` and `fakeRequest` share. An unknown one causes a process warning. */
export interface CommonOptions extends ClientOptions {
  /** The HTTP method. Default: a looked-up action's own method, or else GET, or POST if there is a body. */
  method?: string;
  /** The path, with or without a query string. Default: `/`. */
  url?: string;
  /** The request's headers. An array repeats a header. `Host` defaults to 127.0.0.1. */
  headers?: Headers;
  /** `dispatch` appends this to the URL. For the others it becomes `req.query`. Default: the query in `url`. */
  query?: Record<string, unknown>;
  /** The client disconnects when this signal aborts, and the outcome is `aborted`. */
  signal?: AbortSignal;
  /**
   * Is called with the text received so far. If it returns a truthy value, the client disconnects as for
   * `signal`.
   */
  until?: (text: string) => unknown;
  /** Milliseconds of real time, even under fake timers, before the call times out and rejects. Default: 1,500. */
  timeoutMs?: number;
}

/** Describes a request as an action sees it, after routing and body parsing. */
export interface RequestOptions extends CommonOptions {
  /** Becomes `req.params`. Default: `{}`, or for a looked-up action the parameters in `url`. */
  params?: Record<string, string | string[]>;
  /** The parsed body, which becomes `req.body` unchanged. Default: no body. */
  body?: unknown;
  /** The initial values of `res.locals`. Default: `{}`. */
  locals?: Record<string, unknown>;
}

/** The method in upper case. It is GET unless given, or POST if there is a body. */
export function methodOf({ method, body }: { method?: string; body?: unknown }): string {
  return (method ?? (body === undefined ? 'GET' : 'POST')).toUpperCase();
}

const COMMON = 'method url headers query body props ip secure signal until timeoutMs'.split(' ');

/** An option that is ignored in silence could make a test pass for the wrong reason. */
export function warnOfUnknown(options: object, caller: string, own: string[] = []): void {
  for (const name of Object.keys(options)) {
    if (COMMON.includes(name) || own.includes(name)) continue;
    process.emitWarning(`${caller} has no option "${name}". Extras for the request go in props.`);
  }
}
