import type { NextFunction, Request, RequestHandler, Response } from 'express';
import { type Logger, pino } from 'pino';
import type { Schema } from '../input/schema';
import { type PageMaker, streamPages } from '../output/pages';

/**
 * What a route asks of whoever runs it. There are three runners: the service's `MainRunner`, a
 * `workerRunner`, and `plainRunner` for a router or an action that is run with no service around it.
 */
export interface Runner {
  /** Reads the body onto the request, unless the action is to go by the `req.body` that it has. */
  readBody(req: Request, res: Response): Promise<void> | void;
  /** Says what a JSON success must look like. */
  expectResponse(req: Request, res: Response, schema: Schema): void;
  /** Says that the action which follows may run in a worker, for this request or for a larger one. */
  expectWorker(req: Request, res: Response): void;
  /** Has a worker answer the request, or calls `next` to run the action in this process. */
  runHeavyAction(req: Request, res: Response, next: NextFunction, cost: number): Promise<void> | void;
  /** Counts an answer against the memory for unsent answers, and throws if there is no room. */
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

// A router may come from another copy of this module than its app does, as under mockery's clean cache.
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
