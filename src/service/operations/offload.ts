import type { NextFunction, Request, RequestHandler, Response } from 'express';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { bodyLengthOf, SMALL_BODY_BYTES } from '../input/body';
import { runnerOf } from './runner';

/**
 * A rough figure for the work that a request asks for. It runs on the main thread, so it goes by sizes or a quick
 * look. A cost of 1 is the most that stays there: aim for a few milliseconds as a rule, and 50 at the very worst.
 */
export type CostRule = (req: Request, res: Response) => number;

/** The cost of work that is usually short, but may not be. It goes to a worker, in the quick lane. */
export const SHORT_JOB_COST = 2;

/**
 * The cost of such work, given the most that it can cost. That bound decides whether it stays on the main thread.
 * It is far above the usual time, so it would take too much room in the queue.
 */
export function shortJobCost(upperBound: number): number {
  return Math.min(upperBound, SHORT_JOB_COST);
}

/**
 * Middleware that has a worker process run the action if the request costs more than 1. It stands right before that
 * action, which must have no side effects.
 * @example router.post('/count', operation(count), offload(bodyCost), countWords);
 */
export function offload(
  costOf: CostRule,
): (req: IncomingMessage, res: ServerResponse, next: NextFunction) => unknown;
// Express's own types would make the action's response `any`, whatever `operation` has said.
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

/** The cost rule for work that is proportional to the body's length. */
export const bodyCost = (req: Request) => bodyLengthOf(req) / SMALL_BODY_BYTES;

/** Builds a cost rule that looks into the body. A large body goes to a worker by its length alone, unparsed. */
export function withSmallBody(costOf: CostRule): CostRule {
  return (req, res) => {
    const byLength = bodyCost(req);
    return byLength > 1 ? byLength : costOf(req, res);
  };
}
