import type { CaseList } from '../../src/match/cases';
import { matchingBound, sizeOf } from '../match/bounds';
import { isLinearButForExpressions, staysLinearOn } from '../match/linear';
import { isQuickToCompile, testBound } from '../text/bounds';

/** A file's expressions are compiled as it loads, and so many instructions keep that under a second. */
const MOST_INSTRUCTIONS = 5000;

/** The most that it costs to try a rule file on a value. Infinity if that is not known. */
export type Bound = (value: unknown, isExplained: boolean) => number;

/** Measures a rule file. If it has a bound, this compiles its expressions, so that no request has to. */
export function prepareBound({ sources, syntax, expressions }: CaseList): Bound {
  const instructions = expressions.reduce((total, { regex }) => total + regex.size.instructions, 0);
  const hasBound =
    instructions <= MOST_INSTRUCTIONS &&
    expressions.every(({ regex }) => isQuickToCompile(regex)) &&
    sources.every(({ when }) => isLinearButForExpressions(when, syntax));
  if (!hasBound) return () => Infinity;

  for (const expression of expressions) expression.compile();
  const size = sizeOf(sources);
  return (value, isExplained) => {
    if (!staysLinearOn(value, syntax)) return Infinity;
    return matchingBound(size, value, isExplained) + testBound(instructions, sizeOf(value).characters);
  };
}
