import { invalidAt, LimitExceededError } from '../errors';
import { LIMITS } from '../limits';
import { Attempt } from './attempt';
import { Budget } from './budget';
import { CaseIndex } from './case-index';
import { type Case, compileCase, type CompiledCase, type Hit, tryCase } from './cases';

export interface Miss {
  case: number;
  /** A JSON Pointer into the value. */
  pointer: string;
  message: string;
}

export type FirstMatch = (({ matched: true } & Hit) | { matched: false }) & { misses?: Miss[] };

export interface AllMatches {
  matched: boolean;
  matches: Hit[];
  misses?: Miss[];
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

export function compileMatcher(sources: readonly Case[]): Matcher {
  if (!Array.isArray(sources)) throw invalidAt('/cases', 'cases must be an array');
  if (sources.length > LIMITS.cases)
    throw new LimitExceededError(`cases is past the limit of ${LIMITS.cases}`);
  const budget = new Budget();
  const cases = Array.from(sources, (source, position) => compileCase(source, position, budget));
  const index = new CaseIndex(cases);

  return {
    first(value, options) {
      if (!options?.explain) return firstMatch(index.find(value, tryCase));
      const { matches, misses } = explain(cases, value, 1);
      return { ...firstMatch(matches.at(0)), misses };
    },
    all(value, options) {
      if (options?.explain) return explain(cases, value, Infinity);
      const matches: Hit[] = [];
      index.find(value, (candidate) => {
        const hit = tryCase(candidate, value);
        if (hit) matches.push(hit);
      });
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
function explain(cases: CompiledCase[], value: unknown, wanted: number): Required<AllMatches> {
  const matches: Hit[] = [];
  const misses: Miss[] = [];
  for (const candidate of cases) {
    const attempt = new Attempt(true);
    const hit = tryCase(candidate, value, attempt);
    if (!hit) misses.push({ case: candidate.position, pointer: attempt.pointer, message: attempt.message });
    else if (matches.push(hit) === wanted) break;
  }
  return { matched: matches.length > 0, matches, misses };
}
