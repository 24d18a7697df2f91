import type { Request, Response } from 'express';
import type { Body } from './body';

/** Part of a streamed answer. `next` is the cursor of the following page, if there is one. */
export interface Page {
  chunks: (string | Uint8Array)[];
  next?: unknown;
}

/** Makes the page at a cursor, or the first page. It may use `scratch` for its bytes. */
export type PageMaker = (cursor?: unknown, scratch?: Uint8Array) => Page;

/**
 * What the routes ask of the process that runs them: the service, or one of its workers.
 * A captured action has no runner, and does without.
 */
export interface Runner {
  readBody(req: Request, res: Response): Promise<Body>;
  /** Has a worker answer the request. Returns undefined if the action must run in this process. */
  offload?(req: Request, res: Response, cost: number): Promise<void> | undefined;
  /** Counts an answer against the memory for unsent answers, and throws if there is no room. */
  reserve?(res: Response, bytes: number): void;
  /** Sends one page of a list, in place of the whole list. */
  sendPage?(res: Response, pageAt: PageMaker): void;
}

export const RUNNER = Symbol('runner');

export function runnerOf(res: Response & { [RUNNER]?: Runner }): Runner | undefined {
  return res[RUNNER];
}
