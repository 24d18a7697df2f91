import type { Request, RequestHandler } from 'express';
import { bodyOf, SMALL_BODY_BYTES } from './body';
import { runnerOf } from './runner';

/**
 * A rough figure for the work that a request asks for, from its sizes alone. A cost of 1 is the most that
 * stays on the main thread: aim for a few milliseconds as a rule, and 50 at the very worst.
 */
export type CostRule = (req: Request) => number;

/** Middleware that sends a costly request to a worker. The action after it must have no side effects. */
export function offload(costOf: CostRule): RequestHandler {
  const middleware: RequestHandler = (req, res, next) => {
    const cost = costOf(req);
    return (cost > 1 && runnerOf(res)?.offload?.(req, res, cost)) || next();
  };
  return Object.assign(middleware, { costOf });
}

/** The cost rule for work that is proportional to the body's length. */
export const bodyCost: CostRule = (req) => bodyOf(req).length / SMALL_BODY_BYTES;

/** Builds a cost rule that looks into the body. A large body goes to a worker by its length alone, unparsed. */
export function withSmallBody(costOf: CostRule): CostRule {
  return (req) => (bodyCost(req) > 1 ? bodyCost(req) : costOf(req));
}
