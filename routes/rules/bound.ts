import type { CaseList } from '../../src/match/cases';
import { matchingBound, jsonSizeOf } from '../match/bounds';
import { isLinearIgnoringRegexes, staysLinearOn } from '../match/linear';
import { isQuickToCompile, testBound } from '../text/bounds';

/** A file's regular expressions are compiled when it loads. This limit keeps that under a second. */
const MAX_INSTRUCTIONS = 5000;

/** An upper bound on the cost of matching a value against a rule file, or Infinity if unknown. */
export type CostBound = (value: unknown, isExplained: boolean) => number;

/** Builds a rule file's cost bound. If there is one, it also compiles the regexes, so that no request has to. */
export function prepareBound({ sources, syntax, expressions }: CaseList): CostBound {
  const instructions = expressions.reduce((total, { regex }) => total + regex.size.instructions, 0);
  const hasBound =
    instructions <= MAX_INSTRUCTIONS &&
    expressions.every(({ regex }) => isQuickToCompile(regex)) &&
    sources.every(({ when }) => isLinearIgnoringRegexes(when, syntax));
  if (!hasBound) return () => Infinity;

  for (const expression of expressions) expression.compile();
  const size = jsonSizeOf(sources);
  return (value, isExplained) => {
    if (!staysLinearOn(value, syntax)) return Infinity;
    return matchingBound(size, value, isExplained) + testBound(instructions, jsonSizeOf(value).characters);
  };
}
