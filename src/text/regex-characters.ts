import { RE2JS } from 're2js';

/* Characters, escapes and classes of a JavaScript regular expression, as RE2 writes them. */

/** A syntax error in a regular expression. The message is the reason alone. */
export class RegexSyntaxError extends Error {}

// Where RE2 and JavaScript give the same syntax different meanings, JavaScript's is written out.
const SPACES = String.raw`\t-\r \xa0\x{1680}\x{2000}-\x{200a}\x{2028}\x{2029}\x{202f}\x{205f}\x{3000}\x{feff}`;
const NOT_SPACES =
  String.raw`\x00-\x08\x0e-\x1f!-\x9f\xa1-\x{167f}\x{1681}-\x{1fff}\x{200b}-\x{2027}\x{202a}-\x{202e}` +
  String.raw`\x{2030}-\x{205e}\x{2060}-\x{2fff}\x{3001}-\x{fefe}\x{ff00}-\x{10ffff}`;
const EVERYTHING = String.raw`\x00-\x{10ffff}`;
const CONTROLS: Record<string, number> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 };

export const ESCAPE = [
  String.raw`\\u[dD][89abAB][\da-fA-F]{2}\\u[dD][c-fC-F][\da-fA-F]{2}`,
  String.raw`\\(?:[ux]\{[\da-fA-F]+\}|u[\da-fA-F]{4}|x[\da-fA-F]{2}|c[a-zA-Z]|[0-3][0-7]{0,2}|[4-7][0-7]?)`,
  String.raw`\\[pP](?:\{[^}\\]{0,60}\}|[CLMNPSZ])|\\[^]`,
].join('|');
const CLASS_PART = new RegExp(`${ESCAPE}|[^]`, 'gu');

/** One code point, or the inside of a class. */
export type Characters = number | string;

export function readCharacters(token: string): Characters {
  if (token[0] !== '\\') return token.codePointAt(0)!;
  if (token.length === 1) throw new RegexSyntaxError('it ends with a backslash');
  const letter = token[1];
  const rest = token.slice(2);
  if ('dDwW'.includes(letter)) return token;
  if (letter === 's' || letter === 'S') return letter === 's' ? SPACES : NOT_SPACES;
  if (/[0-7]/.test(letter)) return parseInt(token.slice(1), 8);
  if (rest === '' || letter > 'z') return CONTROLS[letter] ?? token.codePointAt(1)!;
  if (letter === 'c') return rest.charCodeAt(0) % 32;
  if (letter === 'p' || letter === 'P') return property(letter, rest.replace(/[{}]/g, ''));
  if (rest.includes('\\')) return (JSON.parse(`"${token}"`) as string).codePointAt(0)!;
  const point = parseInt(rest.replace('{', ''), 16);
  if (point > 0x10ffff) throw new RegexSyntaxError('a code point is past 10FFFF');
  return point;
}

export function spell(characters: Characters): string {
  return typeof characters === 'string' ? characters : `\\x{${characters.toString(16)}}`;
}

/** Takes a class with its brackets. A hyphen beside `\w` and its kin is itself, as in JavaScript. */
export function translateClass(token: string): string {
  const negation = token[1] === '^' ? '^' : '';
  const parts = token.slice(1 + negation.length, -1).match(CLASS_PART) ?? [];
  if (parts.length === 0) return negation ? `[${EVERYTHING}]` : `[^${EVERYTHING}]`;
  let inside = '';
  for (let i = 0; i < parts.length; i++) {
    const low = readCharacters(parts[i]);
    inside += spell(low);
    if (parts[i + 1] !== '-' || i + 2 === parts.length) continue;
    i += 2;
    const high = readCharacters(parts[i]);
    const isRange = typeof low === 'number' && typeof high === 'number';
    if (isRange && low > high) throw new RegexSyntaxError('a range in a class runs backwards');
    inside += (isRange ? '-' : '\\-') + spell(high);
  }
  return classOf(negation + inside);
}

/** A class with `\S` has every letter or none. So it needs no case folding, which RE2 does letter by letter. */
export function classOf(inside: string): string {
  return inside.includes(NOT_SPACES) ? `(?-i:[${inside}])` : `[${inside}]`;
}

const properties = new Map<string, string>();

/** RE2 knows the short categories and the scripts. For any other property, JavaScript lists the ranges. */
function property(letter: string, name: string): string {
  const key = `\\${letter}{${name}}`;
  if (!properties.has(key)) {
    const short = key.replace(/\{(?:Script|sc|General_Category|gc)=/i, '{');
    // RE2's C leaves out the unassigned code points.
    properties.set(key, !short.endsWith('{C}') && isKnownToRe2(short) ? short : rangesOf(key));
  }
  return properties.get(key)!;
}

function isKnownToRe2(escape: string): boolean {
  try {
    RE2JS.compile(escape);
    return true;
  } catch {
    return false;
  }
}

function rangesOf(escape: string): string {
  let member: RegExp;
  try {
    member = new RegExp(escape, 'u');
  } catch {
    throw new RegexSyntaxError(`${escape} is not a Unicode property`);
  }
  let ranges = '';
  for (let point = 0, start = -1; point <= 0x110000; point++) {
    const isMember = point < 0x110000 && member.test(String.fromCodePoint(point));
    if (isMember && start < 0) start = point;
    else if (!isMember && start >= 0) {
      ranges += `${spell(start)}-${spell(point - 1)}`;
      start = -1;
    }
  }
  return ranges || '\\P{Any}';
}
