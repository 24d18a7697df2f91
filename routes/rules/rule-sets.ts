import type { Matcher } from '../../src/match';
import type { Size } from '../match/costs';

export interface RuleSet {
  cases: number;
  matcher: Matcher;
  size: Size;
}

/** The loaded rule files, by name. */
export type RuleSets = ReadonlyMap<string, RuleSet>;
