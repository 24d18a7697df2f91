import { RE2JS, RE2JSException } from 're2js';
import { InvalidInputError, LimitExceededError, quote } from '../errors';
import { LIMITS } from '../limits';
import { setOwn } from '../records';
import { translate } from './regex-syntax';

export interface TextMatch {
  text: string;
  /** Counts UTF-16 units, as JavaScript does. */
  index: number;
  /** `null` for a group that took no part in the match. */
  groups: (string | null)[];
  named: Record<string, string | null>;
}

const FLAG_BITS: Record<string, number> = {
  i: RE2JS.CASE_INSENSITIVE,
  m: RE2JS.MULTILINE,
  s: RE2JS.DOTALL,
  g: 0,
  u: 0,
};
const OTHER_LINE_ENDS = /[\r\u2028\u2029]/g;

/** A caller's regular expression: JavaScript's syntax on RE2's linear-time engine. */
export class Regex {
  private readonly program: RE2JS;
  private readonly foldsLineEnds: boolean;

  constructor(source: string, flags = '') {
    if (source.length > LIMITS.regexLength) {
      throw new LimitExceededError(
        `the regular expression is past the limit of ${LIMITS.regexLength} characters`,
      );
    }
    const bits = readFlags(flags);
    const tokens = translate(source, (bits & RE2JS.DOTALL) !== 0);
    try {
      this.program = RE2JS.compile(tokens.join(''), bits);
    } catch (error) {
      if (!(error instanceof RE2JSException)) throw error;
      throw new InvalidInputError(`${quote(source)} is not a valid regular expression: ${reasonOf(error)}`);
    }
    // RE2's ^ and $ know only LF. Searching a copy with LF for every line end gives JavaScript's
    // answer on Windows text, as long as nothing in the pattern tells the line ends apart.
    this.foldsLineEnds = (bits & RE2JS.MULTILINE) !== 0 && [...new Set(tokens)].every(treatsLineEndsAlike);
  }

  test(text: string): boolean {
    return this.program.test(this.searchable(text));
  }

  *matchesIn(text: string): Generator<TextMatch> {
    const matcher = this.program.matcher(this.searchable(text));
    const names = Object.entries(this.program.namedGroups());
    const part = (group: number) =>
      matcher.start(group) < 0 ? null : text.slice(matcher.start(group), matcher.end(group));
    while (matcher.find()) {
      const groups = Array.from({ length: this.program.groupCount() }, (_, i) => part(i + 1));
      const named: TextMatch['named'] = {};
      for (const [name, group] of names) setOwn(named, name, groups[group - 1]);
      yield { text: part(0)!, index: matcher.start(), groups, named };
    }
  }

  private searchable(text: string): string {
    return this.foldsLineEnds ? text.replace(OTHER_LINE_ENDS, '\n') : text;
  }
}

/** Whether compiling a pattern and reading so many characters with it takes only milliseconds. */
export function isQuickSearch(source: string, characters: number): boolean {
  const counts = source.match(/\d+(?=,?\})/g) ?? [];
  const unrolled = counts.reduce((product, count) => product * Math.max(1, Number(count)), 1);
  const instructions = (source.length + 1) * Math.min(1000, unrolled);
  // Folding the case of a wide range of characters takes milliseconds on its own.
  const wideRanges = source.match(/\\[SupPx]|-[^ -~]/g)?.length ?? 0;
  return source.length <= 300 && wideRanges <= 4 && instructions * (characters + 100) <= 400_000;
}

export function readFlags(flags: string): number {
  let bits = 0;
  for (const flag of flags.toLowerCase()) {
    if (!Object.hasOwn(FLAG_BITS, flag)) {
      throw new InvalidInputError(`${quote(flag)} is not a flag: use ${Object.keys(FLAG_BITS).join(', ')}`);
    }
    bits |= FLAG_BITS[flag];
  }
  return bits;
}

function reasonOf(error: RE2JSException): string {
  const reason = error.message.replace('error parsing regexp: ', '').replace(/: `[^]*/, '');
  return reason === 'invalid repeat count' ? `${reason} (the most is 1000)` : reason;
}

function treatsLineEndsAlike(token: string): boolean {
  if (token.length === 1) return token !== '\n' && token.search(OTHER_LINE_ENDS) < 0;
  try {
    const atom = RE2JS.compile(token);
    return ['\r', '\u2028', '\u2029'].every((end) => atom.testExact(end) === atom.testExact('\n'));
  } catch (error) {
    if (!(error instanceof RE2JSException)) throw error;
    // The whole pattern compiled, so this token belongs to a \Q…\E quotation and is plain text.
    return token.search(/[\n\r\u2028\u2029]/) < 0;
  }
}
