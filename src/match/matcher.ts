import { type CaseList, type CaseWarning, type Hit, tryCase } from './cases';
import { CaseIndex } from './lookup/case-index';
import { Attempt } from './rules/attempt';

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
      const attempt = new Attempt();
      let hit: Hit | undefined;
      for (let at; !hit && (at = candidates.next()) >= 0;) hit = tryCase(cases[at], value, attempt);
      return firstMatch(hit);
    },
    all(value, options) {
      if (options?.explain) {
        const { matches, explanation } = explain(list, value, Infinity);
        return { matched: matches.length > 0, matches, ...explanation };
      }
      const candidates = index.candidatesFor(value);
      const attempt = new Attempt();
      const matches: Hit[] = [];
      for (let at; (at = candidates.next()) >= 0;) {
        const hit = tryCase(cases[at], value, attempt);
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
function explain({ cases, doubts }: CaseList, value: unknown, wanted: number) {
  const matches: Hit[] = [];
  const misses: Miss[] = [];
  const attempt = new Attempt(true);
  for (const candidate of cases) {
    const hit = tryCase(candidate, value, attempt);
    if (!hit) misses.push({ case: candidate.position, pointer: attempt.pointer, message: attempt.message });
    else if (matches.push(hit) === wanted) break;
  }
  const explanation: Explanation = doubts.length > 0 ? { misses, warnings: doubts } : { misses };
  return { matches, explanation };
}
