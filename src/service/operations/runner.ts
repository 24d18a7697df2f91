import type { NextFunction, Request, RequestHandler, Response } from 'express';
import { type Logger, pino } from 'pino';
import type { Schema } from '../input/schema';
import { type PageMaker, streamPages } from '../output/pages';

/**
 * What a route needs from the process that runs it. There are three runners: `MainRunner` in the main process,
 * `workerRunner` in a worker, and `plainRunner` for a router or an action that runs outside a service.
 */
export interface Runner {
  /** Reads the body and stores it on the request. If this does nothing, the action uses the existing `req.body`. */
  readBody(req: Request, res: Response): Promise<void> | void;
  /** Declares the schema of a successful JSON response. */
  expectResponse(req: Request, res: Response, schema: Schema): void;
  /** Declares that the next action may run in a worker, for this request or for a larger one. */
  expectWorker(req: Request, res: Response): void;
  /** Runs the action in a worker, or calls `next` to run it in this process. */
  runHeavyAction(req: Request, res: Response, next: NextFunction, cost: number): Promise<void> | void;
  /** Counts a response's bytes against the buffer budget, and throws if there is no room. */
  reserve(res: Response, bytes: number): void;
  sendPages(res: Response, pageAt: PageMaker): Promise<void> | void;
  loggerFor(res: Response): Logger;
}

const silentLogger = pino({ level: 'silent' }, { write() {} });

/** It has no workers, no limits and no log. */
export const plainRunner: Runner = {
  readBody: () => {},
  expectResponse: () => {},
  expectWorker: () => {},
  runHeavyAction: (_req, _res, next) => next(),
  reserve: () => {},
  sendPages: (res, pageAt) => streamPages(res, pageAt(), pageAt),
  loggerFor: () => silentLogger,
};

// A global symbol, because a router and its app may use different copies of this module, as they do with mockery's
// clean cache.
export const RUNNER = Symbol.for('thinroute.runner');

export function runnerOf(res: Response & { [RUNNER]?: Runner }): Runner {
  return res[RUNNER] ?? plainRunner;
}

export function provideRunner(runner: Runner): RequestHandler {
  return (_req, res: Response & { [RUNNER]?: Runner }, next) => {
    res[RUNNER] = runner;
    next();
  };
}
