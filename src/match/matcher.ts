import { type CaseList, type CaseWarning, type Hit, tryCase } from './cases';
import { CaseIndex } from './lookup/case-index';
import { MatchContext } from './rules/rule';

export interface Miss {
  case: number;
  /** A JSON Pointer into the value. */
  pointer: string;
  message: string;
}

interface Explanation {
  misses?: Miss[];
  /** Patterns that look like another syntax, if there are any. */
  warnings?: CaseWarning[];
}

export type FirstMatch = (({ matched: true } & Hit) | { matched: false }) & Explanation;

export interface AllMatches extends Explanation {
  matched: boolean;
  matches: Hit[];
}

export interface MatchOptions {
  /** Adds `misses`: where and why each case that was tried failed. */
  explain?: boolean;
}

/** Cases compiled once, to try on many values. */
export interface Matcher {
  first: (value: unknown, options?: MatchOptions) => FirstMatch;
  all: (value: unknown, options?: MatchOptions) => AllMatches;
}

export function matcherOf(list: CaseList): Matcher {
  const { cases } = list;
  const index = new CaseIndex(cases.map(({ rule }) => rule));

  return {
    first(value, options) {
      if (options?.explain) {
        const { matches, explanation } = explain(list, value, 1);
        return { ...firstMatch(matches.at(0)), ...explanation };
      }
      const candidates = index.candidatesFor(value);
      const context = new MatchContext();
      for (let at = candidates.next(); at >= 0; at = candidates.next()) {
        const hit = tryCase(cases[at], value, context);
        if (hit) return firstMatch(hit);
      }
      return { matched: false };
    },
    all(value, options) {
      if (options?.explain) {
        const { matches, explanation } = explain(list, value, Infinity);
        return { matched: matches.length > 0, matches, ...explanation };
      }
      const candidates = index.candidatesFor(value);
      const context = new MatchContext();
      const matches: Hit[] = [];
      for (let at = candidates.next(); at >= 0; at = candidates.next()) {
        const hit = tryCase(cases[at], value, context);
        if (hit) matches.push(hit);
      }
      return { matched: matches.length > 0, matches };
    },
  };
}

function firstMatch(hit: Hit | undefined): FirstMatch {
  return hit
    ? { matched: true, case: hit.case, result: hit.result, captures: hit.captures }
    : { matched: false };
}

/** Goes past the index, because a case that it would skip still owes its reason. */
function explain({ cases, warnings }: CaseList, value: unknown, wanted: number) {
  const matches: Hit[] = [];
  const misses: Miss[] = [];
  const context = new MatchContext(true);
  for (const candidate of cases) {
    const hit = tryCase(candidate, value, context);
    if (hit) matches.push(hit);
    else misses.push({ case: candidate.position, pointer: context.pointer, message: context.message });
    if (matches.length === wanted) break;
  }
  const explanation: Explanation = warnings.length > 0 ? { misses, warnings } : { misses };
  return { matches, explanation };
}
