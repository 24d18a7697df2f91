import type { Trouble, Written } from './interface';

/*
 * How to write a value so that PHP reads it from php.ini or a pool's file. It does not use the raw scanner
 * there: bare punctuation is an operator, some bare words are constants, and double quotes have escapes.
 */

const PLAIN_TEXT = /^[\w ./:@,+-]*$/;
const SWITCH = /^(?:on|off|yes|no|true|false)$/i;
const KEYWORD = /^(?:on|off|yes|no|true|false|none|null)$/i;
const CONSTANT = /^(?:[A-Z]+_[A-Z\d_]+|INF|NAN)$/;

/** Such as `E_ALL & ~E_NOTICE`, which quotes would turn into text. */
function isConstantExpression(value: string): boolean {
  if (!/^[A-Z\d_ &|^~()]{1,500}$/.test(value) || !/\bE_|_.*[&|^]|[&|^].*_/.test(value)) return false;
  let depth = 0;
  for (const char of value) {
    if (char === '(') depth++;
    if (char === ')') depth--;
    if (depth < 0) return false;
  }
  const operands = value.split(/[&|^]/).map((operand) => operand.replace(/^[ ~(]+|[ )]+$/g, ''));
  return depth === 0 && operands.every((operand) => CONSTANT.test(operand) || /^\d+$/.test(operand));
}

/** A lone switch or constant is meant as one. In a longer text, or as `None`, it would be lost. */
function survivesBare(value: string): boolean {
  if (SWITCH.test(value) || CONSTANT.test(value)) return true;
  return (
    PLAIN_TEXT.test(value) && !value.split(' ').some((word) => KEYWORD.test(word) || CONSTANT.test(word))
  );
}

/** PHP reads `SameSite = None` as an empty value. */
export function meansNothing(bareValue: string): boolean {
  return /^(?:none|null)$/i.test(bareValue);
}

export function spellForPhp(value: string): string[] {
  if (isConstantExpression(value)) return [value];
  return survivesBare(value) ? [value, `"${value}"`] : [`"${value}"`];
}

/** For use inside double quotes. `${NAME}` is left for PHP to expand. */
export function escapeForPhp(value: string): string {
  return value.replace(/"|\\(?=["\\$]|$)/g, '\\$&');
}

export function troubleForPhp({ spelling }: Written): Trouble | undefined {
  if (!spelling.includes('${')) return undefined;
  return {
    character: '$',
    effect: 'starts a variable, which PHP will put in its place',
    advice: "raw=true writes it with no warning, or as '…' to keep it as text",
  };
}

/** A pool's switches work only when they are bare. An environment variable is always text. */
export function spellForFpm(value: string, key: string): string[] {
  const quoted = `"${escapeForPhp(value).replaceAll('${', '\\$&')}"`;
  const isWord = SWITCH.test(value) || CONSTANT.test(value) || isConstantExpression(value);
  if (isWord) return [key.toLowerCase() === 'env' ? quoted : value];
  return survivesBare(value) ? [value, quoted] : [quoted];
}

/** Reads the rest of a line that starts with one quoted string. Anything else stays as it is written. */
export function readQuoted(rest: string): { value: string; length: number } | undefined {
  const [mark] = rest;
  if (mark !== '"' && mark !== "'") return undefined;
  let close = 1;
  while (close < rest.length && rest[close] !== mark) close += mark === '"' && rest[close] === '\\' ? 2 : 1;
  if (close >= rest.length || !/^[ \t]*(?:;|$)/.test(rest.slice(close + 1))) return undefined;
  const inside = rest.slice(1, close);
  return { value: mark === '"' ? inside.replace(/\\(["\\$])/g, '$1') : inside, length: close + 1 };
}
