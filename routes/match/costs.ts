import { bodyOf } from '../../src/service/input/body';
import { SHORT_JOB_COST, shortJobCost, withSmallBody } from '../../src/service/operations/offload';
import { compilingBound, matchingBound, sizeOf } from './bounds';
import { isLinear } from './linear';

/** A caller's cases are compiled for each request, and only our own syntax has a bound on that. */
export const matchCost = withSmallBody((req) => {
  const body = Object(bodyOf(req).exactJson) as Record<string, unknown>;
  const { cases, syntax = 'thinroute', value, values, explain } = body;
  if (syntax !== 'thinroute' || !isLinear(cases, syntax)) return SHORT_JOB_COST;
  const size = sizeOf(cases);
  const matching = matchingBound(size, values ?? value, Boolean(explain || values));
  return shortJobCost(compilingBound(size) + matching);
});

/** Proving that one case covers another can take exponential time, so no check runs on the main thread. */
export const checkCost = withSmallBody(() => SHORT_JOB_COST);
