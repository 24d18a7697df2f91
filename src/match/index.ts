import type { Case } from './cases';
import { type Classification, classify } from './classify';
import { compileMatcher, type Matcher } from './matcher';

export type { Case, Classification, Matcher };
export type { Hit } from './cases';
export { match } from './match';
export type { AllMatches, FirstMatch, MatchOptions, Miss } from './matcher';
export type { Pattern } from './pattern-types';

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
  static compile(this: void, cases: readonly Case[]): Matcher {
    return compileMatcher(cases);
  }
}
