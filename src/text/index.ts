import { InvalidInputError, LimitExceededError } from '../errors';
import { readInteger } from '../common/integer';
import { TEXT_LIMITS } from './limits';
import { Regex, type TextMatch } from './regex';

export type { TextMatch };

export interface FoundNumbers {
  containsNumber: boolean;
  numbers: { text: string; index: number }[];
}

export interface FindOptions {
  /** A regular expression in JavaScript's syntax. Give either this or `literal`. */
  pattern?: string;
  literal?: string;
  flags?: string;
  /** The most matches to return: 10,000 unless given. */
  limit?: number;
}

export interface FoundMatches {
  matches: TextMatch[];
  truncated: boolean;
}

/** Searching in text. */
export class Text {
  /** @example Text.numbers('room 12') // { containsNumber: true, numbers: [{ text: '12', index: 5 }] } */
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

  /** @example Text.find('a1 b2', { pattern: '[a-z](\\d)' }).matches[1].groups // ['2'] */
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
