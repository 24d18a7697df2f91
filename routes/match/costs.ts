import { bodyOf } from '../../src/service/input/body';
import { SHORT_JOB_COST, shortJobCost, withSmallBody } from '../../src/service/operations/offload';
import { compilingBound, matchingBound, jsonSizeOf } from './bounds';
import { isLinear } from './linear';

/** The cases are compiled on every request, and only the `thinroute` syntax has a known bound on compile time. */
export const matchCost = withSmallBody((req) => {
  const body = Object(bodyOf(req).exactJson) as Record<string, unknown>;
  const { cases, syntax = 'thinroute', value, values, explain } = body;
  if (syntax !== 'thinroute' || !isLinear(cases, syntax)) return SHORT_JOB_COST;
  const size = jsonSizeOf(cases);
  const matching = matchingBound(size, values ?? value, Boolean(explain || values));
  return shortJobCost(compilingBound(size) + matching);
});

/** Proving that one case covers another can take exponential time, so no check runs on the main thread. */
export const checkCost = withSmallBody(() => SHORT_JOB_COST);
