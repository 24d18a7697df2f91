import { InvalidInputError, LimitExceededError } from '../errors';
import { readInteger } from '../common/integer';
import { TEXT_LIMITS } from './limits';
import { Regex, type TextMatch } from './regex';

export type { TextMatch };

/** The result of `Text.numbers`. */
export interface FoundNumbers {
  /** Whether the text has at least one digit. */
  containsNumber: boolean;
  /** Each run of digits, in order. */
  numbers: {
    /** The digits as they are written, with any leading zeros. */
    text: string;
    /** The offset of the first digit, in UTF-16 code units. */
    index: number;
  }[];
}

/** The options of `Text.find`. Give exactly one of `pattern` and `literal`. */
export interface FindOptions {
  /**
   * A regular expression in JavaScript's syntax, of up to 100,000 characters. It runs on RE2, so lookaround
   * and backreferences are not supported.
   */
  pattern?: string;
  /** Text to find as it is written: no character in it is special. */
  literal?: string;
  /**
   * Any of `i` (ignore case), `m` (`^` and `$` match at each line) and `s` (`.` matches line ends). `g` and
   * `u` are accepted and change nothing. Defaults to no flags.
   */
  flags?: string;
  /** The maximum number of matches to return, from 1 to 1,000,000. Defaults to 10,000. */
  limit?: number;
}

/** The result of `Text.find`. */
export interface FoundMatches {
  /** The matches, from left to right. They do not overlap. */
  matches: TextMatch[];
  /** Whether the text has more matches than `limit`. */
  truncated: boolean;
}

/** Finds numbers, literal text and regular expressions in a string. All methods are synchronous. */
export class Text {
  /**
   * Finds each run of the digits 0 to 9. Signs and decimal points are not part of a run, so `-1.5` gives `1`
   * and `5`.
   * @throws {InvalidInputError} If `text` is not a string.
   * @throws {LimitExceededError} If the text has more than 1,000,000 numbers.
   * @example Text.numbers('room 12') // { containsNumber: true, numbers: [{ text: '12', index: 5 }] }
   */
  static numbers(this: void, text: string): FoundNumbers {
    const numbers: FoundNumbers['numbers'] = [];
    for (const { 0: digits, index } of checkText(text).matchAll(/\d+/g)) {
      numbers.push({ text: digits, index });
      if (numbers.length > TEXT_LIMITS.matches.max) {
        throw new LimitExceededError(`the text is past the limit of ${TEXT_LIMITS.matches.max} numbers`);
      }
    }
    return { containsNumber: numbers.length > 0, numbers };
  }

  /**
   * Finds the matches of a regular expression or a literal. It runs on RE2, so no pattern can cause
   * catastrophic backtracking.
   * @throws {InvalidInputError} If `text` is not a string, both or neither of `pattern` and `literal` are
   * given, the pattern is invalid or unsupported, a flag is unknown, or `limit` is not a positive integer.
   * @throws {LimitExceededError} If `limit` is greater than 1,000,000, the pattern is too long or too
   * complex, or the matches have more than 2,000,000 groups in total.
   * @example Text.find('a1 b2', { pattern: '[a-z](\\d)' }).matches[1].groups // ['2']
   */
  static find(
    this: void,
    text: string,
    { pattern, literal, flags, limit = 10_000 }: FindOptions,
  ): FoundMatches {
    if ((pattern === undefined) === (literal === undefined)) {
      throw new InvalidInputError('give either pattern or literal');
    }
    limit = readInteger(limit, 'limit', TEXT_LIMITS.matches);
    const source = pattern ?? literal!.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
    const matches: TextMatch[] = [];
    let groups = 0;
    for (const found of new Regex(source, flags).matchesIn(checkText(text))) {
      if (matches.length === limit) return { matches, truncated: true };
      groups += found.groups.length;
      if (groups > TEXT_LIMITS.groups) {
        throw new LimitExceededError(`the matches are past the limit of ${TEXT_LIMITS.groups} groups in all`);
      }
      matches.push(found);
    }
    return { matches, truncated: false };
  }
}

function checkText(text: string): string {
  if (typeof text !== 'string') throw new InvalidInputError('text must be a string');
  return text;
}
