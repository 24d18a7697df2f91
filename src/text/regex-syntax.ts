import { RE2JS } from 're2js';
import { InvalidInputError } from '../errors';

// Where RE2 and JavaScript give the same syntax different meanings, JavaScript's is written out.
const SPACES = String.raw`\t-\r \xa0\x{1680}\x{2000}-\x{200a}\x{2028}\x{2029}\x{202f}\x{205f}\x{3000}\x{feff}`;
const NOT_SPACES =
  String.raw`\x00-\x08\x0e-\x1f!-\x9f\xa1-\x{167f}\x{1681}-\x{1fff}\x{200b}-\x{2027}\x{202a}-\x{202e}` +
  String.raw`\x{2030}-\x{205e}\x{2060}-\x{2fff}\x{3001}-\x{fefe}\x{ff00}-\x{10ffff}`;
const NOT_LINE_END = String.raw`[^\n\r\x{2028}\x{2029}]`;

const ESCAPE =
  /\\(?:ud[89ab][\da-f]{2}\\ud[c-f][\da-f]{2}|[upx]\{[\w=]*\}|u[\da-f]{4}|x[\da-f]{2}|[cp][a-z]|k<|[^])/i
    .source;
const TOKEN = new RegExp(String.raw`${ESCAPE}|\[(?:\\[^]|[^\]\\])*\]?|\(\?<?[=!]|[^]`, 'giu');
const CLASS_PART = new RegExp(String.raw`${ESCAPE}|[^]`, 'giu');

/** Rewrites a JavaScript regular expression for RE2, as a list of escapes, classes and single characters. */
export function translate(source: string, dotAll: boolean): string[] {
  return (source.match(TOKEN) ?? []).map((token) => {
    if (/^\\(?:[1-9]|k<)/.test(token)) throw needsBacktracking('backreferences');
    if (token.startsWith('(?')) throw needsBacktracking('lookahead and lookbehind');
    if (token === '.') return dotAll ? token : NOT_LINE_END;
    if (token === '\\s' || token === '\\S') return `[${token === '\\S' ? '^' : ''}${SPACES}]`;
    if (token === '[]' || token === '[^]') return RE2JS.translateRegExp(token);
    if (token.startsWith('[')) return `[${token.slice(1).replace(CLASS_PART, translateInClass)}`;
    return token.startsWith('\\') ? translateEscape(token) : token;
  });
}

function translateInClass(part: string): string {
  if (part === '\\s') return SPACES;
  if (part === '\\S') return NOT_SPACES;
  if (part === '\\b') return '\\x08';
  if (part === '[') return '\\[';
  return part.startsWith('\\') ? translateEscape(part) : part;
}

function translateEscape(escape: string): string {
  if (/^\\u\w{4}\\u\w{4}$/.test(escape)) return JSON.parse(`"${escape}"`) as string;
  return RE2JS.translateRegExp(escape.replace(/(?<=^\\p\{)(?:script|sc|general_category|gc)=/i, ''));
}

function needsBacktracking(feature: string) {
  return new InvalidInputError(`${feature} need backtracking, which a linear-time search does not do`);
}
