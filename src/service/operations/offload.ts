import type { NextFunction, Request, RequestHandler, Response } from 'express';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { bodyLengthOf, SMALL_BODY_BYTES } from '../input/body';
import { runnerOf } from './runner';

/**
 * Estimates how much work a request needs. Up to a cost of 1, the action runs on the main thread, so let 1 stand for
 * a few milliseconds, and for 50 at the very worst. The rule itself runs on the main thread for every request, so it
 * should look only at sizes or do a quick check.
 */
export type CostRule = (req: Request, res: Response) => number;

/** The cost of work that is usually short, but may not be. It goes to a worker, through the quick queue. */
export const SHORT_JOB_COST = 2;

/**
 * The cost of work that is usually short, given an upper bound for it. The bound decides whether the work stays on
 * the main thread. It is then capped, because it is far above the usual time and would take too much of the queue.
 */
export function shortJobCost(upperBound: number): number {
  return Math.min(upperBound, SHORT_JOB_COST);
}

/**
 * Middleware that runs the action in a worker process if `costOf` returns more than 1. Put it directly before the
 * action, or the app throws a TypeError at startup. The action must have no side effects, because it may be stopped
 * and run again. The request gets a 503 if the queue is full or the deadline passes.
 * @example router.post('/count', operation(count), offload(bodyCost), countWords);
 */
export function offload(
  costOf: CostRule,
): (req: IncomingMessage, res: ServerResponse, next: NextFunction) => unknown;
// This is not typed as a RequestHandler, which would override the response type from `operation` with `any`.
export function offload(costOf: CostRule): unknown {
  const middleware: RequestHandler = (req, res, next) => {
    const runner = runnerOf(res);
    runner.expectWorker(req, res);
    const cost = costOf(req, res);
    if (cost > 1) return runner.runHeavyAction(req, res, next, cost);
    return next();
  };
  return Object.assign(middleware, { costOf });
}

/** A cost rule for work that is proportional to the body's length. A body over 16 KiB goes to a worker. */
export const bodyCost = (req: Request) => bodyLengthOf(req) / SMALL_BODY_BYTES;

/** Wraps a cost rule that parses the body. A large body is not parsed: its cost comes from its length alone. */
export function withSmallBody(costOf: CostRule): CostRule {
  return (req, res) => {
    const byLength = bodyCost(req);
    return byLength > 1 ? byLength : costOf(req, res);
  };
}
