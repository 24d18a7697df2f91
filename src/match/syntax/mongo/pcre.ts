import { InvalidInputError, quote, ThinrouteError } from '../../../errors';
import type { Rule } from '../../rules/rule';
import { All, Any } from '../../rules/structure';
import type { PatternLocation } from '../location';
import { expression, isRegExp } from '../value-operators';
import { END_OF_TEXT, LineEndOrder } from './line-end-order';

/* MongoDB's regular expressions are PCRE's. This rewrites the forms that our own syntax would read otherwise. */

type Ranges = [low: number, high: number][];

/** Each two characters are the ends of a range. */
const rangesOf = (ends: string): Ranges =>
  Array.from(ends.matchAll(/([^])([^])/gu), ([, low, high]) => [low.codePointAt(0)!, high.codePointAt(0)!]);

const SPACE = '\t\r  ';
/** By the name that `[:name:]` gives them. */
const POSIX_CLASSES: Record<string, string> = {
  alnum: '09AZaz',
  alpha: 'AZaz',
  ascii: '\0\x7f',
  blank: '\t\t  ',
  cntrl: '\0\x1f\x7f\x7f',
  digit: '09',
  graph: '!~',
  lower: 'az',
  print: ' ~',
  punct: '!/:@[`{~',
  space: SPACE,
  upper: 'AZ',
  word: '09AZ__az',
  xdigit: '09AFaf',
};
/** By their letter. Its capital means the opposite. */
const ESCAPED_CLASSES: Record<string, string> = {
  s: SPACE,
  h: '\t\t  \xa0\xa0\u1680\u1680\u180e\u180e\u2000\u200a\u202f\u202f\u205f\u205f\u3000\u3000',
  v: '\n\r\x85\x85\u2028\u2029',
};

const ESCAPE = String.raw`\\Q[^]*?(?:\\E|$)|\\[xoNpP]\{[^}]{0,60}\}|\\x[\da-fA-F]{0,2}|\\[pPc][^]|\\[^]`;
const POSIX_CLASS = String.raw`\[:\^?[a-z<>]+:\]`;
// A bracket that comes first in a class is a member, and so is one inside \Q…\E or [:name:].
const CLASS = String.raw`\[\^?\]?(?:\\Q[^]*?(?:\\E|$)|\\[^]|${POSIX_CLASS}|[^\]\\])*(?<closed>\])?`;
const TOKEN = new RegExp(
  String.raw`${ESCAPE}|${CLASS}|\(\?#[^)]*\)|\(\?[imsxU]*(?:-[imsxU]*)?[:)]|\(\?'\w+'|\(\?(?:P?<|[=!])|\([?*][^]?|(?:[*+?]|\{\d+(?:,\d*)?\})[+?]?|[^]`,
  'yu',
);
const CLASS_PART = new RegExp(`${ESCAPE}|${POSIX_CLASS}|[^]`, 'gu');

const ONE_ENDED_LINE = String.raw`\A[^\n]*\n\z`;
const MAY_MISS =
  'A $ stands before something that can match at a line end. In a text of several lines that ends in a line end, ' +
  'this may miss a match that MongoDB finds before that line end. Write \\z or \\n\\z to say which';

const spell = (point: number) => `\\x{${point.toString(16)}}`;

/** The rule for `$regex`. `options` are the letters of `$options`. */
export function fromPcre(operand: unknown, options: string, location: PatternLocation): Rule {
  const source = isRegExp(operand) ? operand.source : location.string(operand);
  const flags = isRegExp(operand) ? operand.flags + options : options;
  const compile = (rewritten: string) => {
    try {
      return expression(rewritten, flags.replace(/[dmsx]/g, ''), location);
    } catch (error) {
      // The message must quote what the user wrote.
      if (error instanceof ThinrouteError)
        for (const each of [error, ...error.errors])
          each.message = each.message.replace(quote(rewritten), () => quote(source));
      throw error;
    }
  };
  const rewriter = new Rewriter(source, flags);
  const parts = location.locate(() => rewriter.run());
  const withEnd = (end: string) => compile(parts.map((part) => (part === END_OF_TEXT ? end : part)).join(''));
  const { followers } = rewriter.order;
  if (followers.size === 0) return withEnd(END_OF_TEXT);

  // Neither form matches what PCRE does not. The second is exact for a text whose only line end is its last character.
  const inAnyText = withEnd(followers.has('assertion') ? String.raw`\z` : END_OF_TEXT);
  const inOneLine = new All([compile(ONE_ENDED_LINE), withEnd('(?m:$)')]);
  location.warn('not_portable', MAY_MISS);
  return new Any([inAnyText, inOneLine]);
}

class Rewriter {
  /** The flags in force in each open group. */
  private readonly scopes: Set<string>[];
  private at = 0;
  readonly order = new LineEndOrder();

  constructor(
    private readonly source: string,
    flags: string,
  ) {
    this.scopes = [new Set(flags)];
  }

  run(): string[] {
    const parts: string[] = [];
    while (this.at < this.source.length) {
      TOKEN.lastIndex = this.at;
      const { 0: token, groups } = TOKEN.exec(this.source)!;
      this.at += token.length;
      let part = token;
      if (token[0] !== '[') part = this.rewrite(token);
      // PCRE rejects a class that is not closed, so `[^]` keeps the meaning that JavaScript gives it.
      else if (groups!.closed) part = rewriteClass(token);
      if (part === '') continue;
      this.order.see(token, part, /[*?]/.test(this.source.charAt(this.at)));
      parts.push(part);
    }
    return parts;
  }

  private has(flag: string): boolean {
    return this.scopes.at(-1)!.has(flag);
  }

  private rewrite(token: string): string {
    if (this.has('x') && token === '#') {
      const lineEnd = this.source.indexOf('\n', this.at);
      this.at = lineEnd < 0 ? this.source.length : lineEnd + 1;
    }
    if (this.has('x') && /^[#\t-\r ]$/.test(token)) return '';
    if (token === '.') return this.has('s') ? '[^]' : String.raw`[^\n]`;
    if (token === '^') return this.has('m') ? '(?m:^)' : token;
    if (token === '$' && this.has('m')) return '(?m:$)';
    if (token === '$' || token === '\\Z') return END_OF_TEXT;
    if (token === ')' && this.scopes.length > 1) this.scopes.pop();
    if (token[0] === '(') return this.opening(token);
    if (/^[*+?{].*\+$/.test(token)) unsupported(`the possessive quantifier ${token}`);
    return token[0] === '\\' ? this.escape(token) : token;
  }

  private opening(token: string): string {
    if (token.startsWith('(?#')) return '';
    const [, on, off = '', end] = /^\(\?([imsxU]*)(?:-([imsxU]*))?([:)])$/.exec(token) ?? [];
    if (end !== ')') this.scopes.push(new Set(this.scopes.at(-1)));
    if (token.startsWith("(?'")) return '(?:';
    if (end === undefined)
      return /^\((?:$|\?(?:P?<|[=!]))/.test(token) ? token : unsupported(`the group ${token}`);
    for (const flag of on) this.scopes.at(-1)!.add(flag);
    for (const flag of off) this.scopes.at(-1)!.delete(flag);
    // The other flags have been dealt with here.
    if (!on.includes('i') && !off.includes('i')) return end === ':' ? '(?:' : '';
    return `(?${this.has('i') ? 'i' : '-i'}${end}`;
  }

  private escape(token: string): string {
    if (token === '\\R') return `(?:\\r\\n|[${classRanges(ESCAPED_CLASSES.v, false)}])`;
    if (token === '\\N' || /^\\N\{\d/.test(token)) return String.raw`[^\n]` + token.slice(2);
    // Letter case does not change a Unicode property.
    if (/^\\p/i.test(token) && this.has('i')) return `(?-i:${token})`;
    // These two only move where a match starts, and a query asks for the first match alone.
    if (token === '\\K') return '(?:)';
    if (token === '\\G') return '\\A';
    if (/^\\[XCgk]$/.test(token)) unsupported(token);
    return /^\\[shv]$/i.test(token) ? `[${rewriteMember(token)}]` : rewriteMember(token);
  }
}

function rewriteClass(token: string): string {
  const negation = token[1] === '^' ? '^' : '';
  const parts = token.slice(1 + negation.length, -1).match(CLASS_PART) ?? [];
  const members = parts.map((part) => (part === ']' ? '\\]' : rewriteMember(part)));
  return `[${negation}${members.join('')}]`;
}

/** An escape or a character, in a form that also holds inside a class. */
function rewriteMember(token: string): string {
  const [, negation, name] = /^\[:(\^?)(.+):\]$/.exec(token) ?? [];
  if (name)
    return Object.hasOwn(POSIX_CLASSES, name)
      ? classRanges(POSIX_CLASSES[name], negation === '^')
      : unsupported(token);
  if (token[0] !== '\\') return token;
  const letter = token[1];
  const rest = token.slice(2);
  const digits = rest.replace(/^\{(?:U\+)?|\}$/g, '');
  if (/^\\[shv]$/i.test(token)) return classRanges(ESCAPED_CLASSES[letter.toLowerCase()], letter < 'a');
  if (letter === 'Q')
    return Array.from(rest.replace(/\\E$/, ''), (char) => spell(char.codePointAt(0)!)).join('');
  if (letter === 'E') return '';
  if (letter === 'e') return spell(0x1b);
  if (letter === 'c' && rest) return spell(rest.toUpperCase().charCodeAt(0) ^ 0x40);
  if (letter === 'x' || (rest && (letter === 'o' || letter === 'N'))) {
    const point = Number(`${letter === 'o' ? '0o0' : '0x0'}${digits}`);
    return Number.isNaN(point) ? unsupported(token) : spell(point);
  }
  return token;
}

function classRanges(ends: string, isNegated: boolean): string {
  const ranges = rangesOf(ends);
  const members = isNegated ? gapsBetween(ranges) : ranges;
  return members.map(([low, high]) => `${spell(low)}-${spell(high)}`).join('');
}

function gapsBetween(ranges: Ranges): Ranges {
  const gaps: Ranges = [];
  let from = 0;
  for (const [low, high] of ranges) {
    if (from < low) gaps.push([from, low - 1]);
    from = high + 1;
  }
  gaps.push([from, 0x10ffff]);
  return gaps;
}

function unsupported(what: string): never {
  throw new InvalidInputError(`${what} is not supported in a regular expression`);
}
