import { type Case, type CaseWarning, compileCases, type CompileOptions } from './cases';
import { checkCases } from './check';
import { type Classification, classify } from './classify';
import { type Matcher, matcherOf } from './matcher';

export type { Case, CaseWarning, Classification, CompileOptions, Matcher };
export type { Hit } from './cases';
export { match } from './code/match';
export type { Pattern } from './code/types/declare-case';
export type { AllMatches, FirstMatch, MatchOptions, Miss } from './matcher';

/** Sorting values by patterns. */
export class Match {
  /** @example Match.classify(2.5) // { kind: 'float', message: 'You got number 2.5' } */
  static classify(this: void, value: unknown): Classification {
    return classify(value);
  }

  /**
   * Checks and compiles cases. A bad pattern throws here, before any value is tried.
   * @example Match.compile([{ when: { id: '$0' }, then: '$0' }]).first({ id: 7 })
   * // { matched: true, case: 0, result: 7, captures: { 0: 7 } }
   */
  static compile(this: void, cases: readonly Case[], options?: CompileOptions): Matcher {
    return matcherOf(compileCases(cases, options));
  }

  /**
   * Finds cases that can never win, and patterns that look like another syntax.
   * @example Match.check([{ when: { $gt: 0 } }, { when: 5 }]).warnings[0].code // 'unreachable'
   */
  static check(this: void, cases: readonly Case[], options?: CompileOptions): { warnings: CaseWarning[] } {
    return { warnings: checkCases(compileCases(cases, options)) };
  }
}
