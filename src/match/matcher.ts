import { type CaseList, type CaseWarning, type Hit, tryCase } from './cases';
import { CaseIndex } from './lookup/case-index';
import { MatchContext } from './rules/rule';

/** Why a case did not match, as the `explain` option reports it. */
export interface Miss {
  /** The index of the case, counted from 0. */
  case: number;
  /** A JSON Pointer to the part of the value that did not match. It is empty for the whole value. */
  pointer: string;
  /** An explanation for people. Its wording may change. */
  message: string;
}

interface Explanation {
  /** Why each case that was tried did not match. Present only with `explain`. */
  misses?: Miss[];
  /**
   * The warnings of `Match.check`, apart from `unreachable`. Present only with `explain`, and only if there
   * are any.
   */
  warnings?: CaseWarning[];
}

/**
 * The result of `Matcher.first`. If `matched` is true, it also has the `case`, `result` and `captures` of the
 * first case that matched.
 */
export type FirstMatch = (
  | ({
      /** Whether any case matched. */
      matched: true;
    } & Hit)
  | {
      /** Whether any case matched. */
      matched: false;
    }
) &
  Explanation;

/** The result of `Matcher.all`. */
export interface AllMatches extends Explanation {
  /** Whether any case matched. */
  matched: boolean;
  /** Every case that matched, in the order of the cases. */
  matches: Hit[];
}

/** The options of `Matcher.first` and `Matcher.all`. */
export interface MatchOptions {
  /**
   * Adds `misses` to the result: where and why each case that was tried did not match. It is slower, because
   * it tries the cases one by one and does not use the index. Defaults to `false`.
   */
  explain?: boolean;
}

/** Compiled cases, as `Match.compile` returns them, to try on many values. */
export interface Matcher {
  /**
   * Returns the first case that matches the value, or `{ matched: false }` if none does.
   * @throws {LimitExceededError} If `$every` collects more than 2^25 captures.
   */
  first: (value: unknown, options?: MatchOptions) => FirstMatch;
  /**
   * Returns every case that matches the value.
   * @throws {LimitExceededError} If `$every` collects more than 2^25 captures.
   */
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

/** Does not use the index, because the cases that it would skip also need a reason in `misses`. */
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
