import type { ClientOptions } from './target';

export type Headers = Record<string, string | number | readonly string[] | undefined>;

/** What every way of running an action takes. */
export interface CommonOptions extends ClientOptions {
  /** GET unless given, or POST if there is a body. */
  method?: string;
  url?: string;
  headers?: Headers;
  query?: Record<string, unknown>;
  /** Hangs up when it aborts. */
  signal?: AbortSignal;
  /** Hangs up once the text so far satisfies it. */
  until?: (text: string) => unknown;
  /** How long to wait in real time: 1,500 unless given. */
  timeoutMs?: number;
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
