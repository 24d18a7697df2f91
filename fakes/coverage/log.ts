import * as fs from 'fs';
import { join } from 'path';
import { threadId } from 'worker_threads';

/* Each process of the test run writes what it sees to a file of its own, and the command reads them all. */

/** The environment variable that names the folder for those files. */
export const LOG_FOLDER = 'THINROUTE_COVERAGE_FOLDER';
/** The environment variable that asks for the locations of actions too. Their source maps make the files large. */
export const LOG_LINES = 'THINROUTE_COVERAGE_LINES';

export interface RouteEntry {
  /** Identifies the route and its action. */
  key: string;
  /**
   * Different runners compile one route to different keys. Keys with the same row are merged, unless it is
   * `split`.
   */
  row: string;
  method: string;
  path: string;
  /** Names the route by the code of its router, wherever that is mounted. */
  origin: string;
  /** True if the router was tested alone, with no app around it. */
  isUnmounted: boolean;
  /** The files that declare its action. */
  files: string[];
  /** The file that added it to its router, if that was seen. */
  registrar?: string;
  /** The number of its router in this table. */
  router: number;
}

/** An action in the code that ran. Lines and columns start at 0. */
export interface CompiledAction {
  /** Identifies its script among those of all the processes. */
  script: string;
  file: string;
  line: number;
  column: number;
  text: string;
}

export interface SentResponse {
  status: number;
  /** The media type of its Content-Type, in lower case and with no parameters. */
  type?: string;
}

/** One request as a whole, for `--openapi`. */
export interface LoggedExchange {
  /** In lower case. */
  method: string;
  /** The URL's path. An action that was called directly has none. */
  url?: string;
  /** The keys of the routes that it reached, and of those whose action ran. */
  reached: string[];
  acted: string[];
  status: number;
  /**
   * Missing if the kit inferred the status from an error, because only the app can turn that error into a
   * response.
   */
  response?: SentResponse;
}

export interface UnroutedRequest {
  /** In lower case. */
  method: string;
  path: string;
  status: number;
  /** A route matches it, but middleware responded first. */
  isStopped: boolean;
}

export type LogEntry =
  | { routes: RouteEntry[] }
  /** One process has seen different actions for this row. */
  | { split: string }
  /** A request has reached the route, has reached its action, or got a response with this status. */
  | { key: string; event: 'call' | 'action' | number }
  | { exchange: LoggedExchange }
  | { routeKey: string; compiled: CompiledAction }
  | { script: string; sourceMapUrl: string }
  | { unrouted: UnroutedRequest }
  | { note: string }
  /** Why the list of routes may be incomplete, and under which path. */
  | { gap: string; mount?: string };

export const THREAD_NAME = `${process.pid}-${threadId}`;

// These are saved at load, because a test may stub them later.
const { openSync, writeSync } = fs;

/** Writes synchronously, because a test runner may kill its workers without warning. */
export function logWriter(folder: string): (entry: LogEntry) => void {
  const path = join(folder, THREAD_NAME);
  let file: number | undefined;
  let unwritten = '';
  return (entry) => {
    unwritten += `${JSON.stringify(entry)}\n`;
    try {
      file ??= openSync(path, 'a');
      writeSync(file, unwritten);
      unwritten = '';
    } catch {
      // A test may have mocked the file system. The next entry tries again.
    }
  };
}

export function* readLogs(folder: string): Generator<LogEntry> {
  for (const name of fs.readdirSync(folder)) {
    // What follows the last line end is empty, or was cut off by a kill.
    for (const line of fs.readFileSync(join(folder, name), 'utf8').split('\n').slice(0, -1))
      yield JSON.parse(line) as LogEntry;
  }
}
