import { type Case, type CaseWarning, compileCases, type CompileOptions } from './cases';
import { checkCases } from './check';
import { type Classification, classify } from './classify';
import { type Matcher, matcherOf } from './matcher';

export type { Case, CaseWarning, Classification, CompileOptions, Matcher };
export type { Hit } from './cases';
export { match } from './code/match';
export type { Pattern } from './code/types/declare-case';
export type { AllMatches, FirstMatch, MatchOptions, Miss } from './matcher';

/**
 * Matches values against patterns that are data, such as rules loaded from JSON. For patterns written inline,
 * with type narrowing, use `match`. All methods are synchronous.
 */
export class Match {
  /**
   * Says what kind of value this is, with a message. It is a fixed example of matching, and accepts any
   * value.
   * @example Match.classify(2.5) // { kind: 'float', message: 'You got number 2.5' }
   */
  static classify(this: void, value: unknown): Classification {
    return classify(value);
  }

  /**
   * Validates and compiles cases into a `Matcher`, to try on many values. An invalid pattern throws here,
   * before any value is tried.
   * @throws {InvalidInputError} If `syntax` is unknown, or a case or its pattern is invalid.
   * `errors[0].pointer` says where, as in `/cases/0/when`.
   * @throws {LimitExceededError} If there are more than 10,000 cases or 1,000,000 parts of patterns and
   * results, a pattern is cyclic or nests more than 100 levels deep, or the regular expressions are too
   * large.
   * @example Match.compile([{ when: { id: '$0' }, then: '$0' }]).first({ id: 7 })
   * // { matched: true, case: 0, result: 7, captures: { 0: 7 } }
   */
  static compile(this: void, cases: readonly Case[], options?: CompileOptions): Matcher {
    return matcherOf(compileCases(cases, options));
  }

  /**
   * Returns warnings about the cases, in their order: cases that an earlier one makes unreachable, and
   * patterns that are probably mistakes, such as one in another syntax. It may miss an unreachable case, but
   * never reports a reachable one.
   * @throws {InvalidInputError} If `syntax` is unknown, or a case or its pattern is invalid.
   * `errors[0].pointer` says where, as in `/cases/0/when`.
   * @throws {LimitExceededError} If there are more than 10,000 cases or 1,000,000 parts of patterns and
   * results, a pattern is cyclic or nests more than 100 levels deep, or the regular expressions are too
   * large.
   * @example Match.check([{ when: { $gt: 0 } }, { when: 5 }]).warnings[0].code // 'unreachable'
   */
  static check(this: void, cases: readonly Case[], options?: CompileOptions): { warnings: CaseWarning[] } {
    return { warnings: checkCases(compileCases(cases, options)) };
  }
}
