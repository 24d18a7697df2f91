import { decodeText } from '../common/encoding';
import { InvalidInputError, LimitExceededError, quote } from '../errors';
import { decimalParts, ExactNumber } from '../common/exact-number';
import { LIMITS } from '../limits';
import { setOwn } from '../common/records';

const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]?(\d+))?/iy;
// V8 can skip ahead in the text only if the expression is a plain sequence of character classes. With `{15}`,
// or a `|`, it is several times slower.
const MAY_BE_LONG_NUMBER = new RegExp('[\\d.]'.repeat(15));
const MAY_BE_EXPONENT = /\d[eE][\d+-]\d*(?![^\s,\]}])/;
// A number that a double would change is swapped for a multiple of this before JSON.parse, and put back after.
// Every number this large is swapped, so a stand-in is never mistaken for a real value.
const STAND_IN = 1e16;

/** Reads JSON from UTF-8 or UTF-16 bytes. `name` is what messages call it. */
export function readJson(bytes: Uint8Array, name: string, charset?: string): unknown {
  return parseJson(decodeJson(bytes, name, charset), name);
}

/** `readJson` with numbers as `JSON.parse` reads them. */
export function readPlainJson(bytes: Uint8Array, name: string, charset?: string): unknown {
  const text = decodeJson(bytes, name, charset);
  if (!hasFewBrackets(text)) checkDepth(text);
  return parseOrThrow(text, name);
}

function decodeJson(bytes: Uint8Array, name: string, charset?: string): string {
  const { text, encoding, damagedAt } = decodeText(bytes, charset);
  if (damagedAt !== undefined)
    throw new InvalidInputError(`${name} is not valid ${encoding} at position ${damagedAt}: use UTF-8`);
  if (text.trim() === '') throw new InvalidInputError(`${name} is empty, where JSON was expected`);
  return text;
}

/** `JSON.parse`, except that a number which a double would change becomes an `ExactNumber`. */
export function parseJson(text: string, name = 'the text'): unknown {
  const mayHaveExactNumber = MAY_BE_LONG_NUMBER.test(text) || MAY_BE_EXPONENT.test(text);
  if (!mayHaveExactNumber && hasFewBrackets(text)) return parseOrThrow(text, name);
  const { rewritten, numbers } = takeOutExactNumbers(text);
  if (numbers.length === 0) return parseOrThrow(text, name);
  let value: unknown;
  try {
    value = JSON.parse(rewritten);
  } catch {
    // The original text fails too, and its error has the right position.
    return parseOrThrow(text, name);
  }
  return putBack(value, numbers);
}

/** Whether there are too few brackets to nest past the limit. Counting them is quicker than following the text. */
function hasFewBrackets(text: string): boolean {
  let count = 0;
  for (const bracket of '[{') {
    for (let at = text.indexOf(bracket); at >= 0; at = text.indexOf(bracket, at + 1)) {
      count++;
      if (count > LIMITS.nesting) return false;
    }
  }
  return true;
}

function checkDepth(text: string): void {
  for (let at = 0, depth = 0; at < text.length; at++) {
    const char = text[at];
    if (char === '"') at = endOfString(text, at);
    else if (char === ']' || char === '}') depth--;
    else if (char === '[' || char === '{') depth++;
    if (depth > LIMITS.nesting) throw tooDeep();
  }
}

function tooDeep(): LimitExceededError {
  return new LimitExceededError(`the JSON is nested past the limit of ${LIMITS.nesting} levels`);
}

function parseOrThrow(text: string, name: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    // The reason quotes the text, line ends and all.
    const reason = (error as Error).message.slice(0, 200).replace(/\p{Cc}+/gu, ' ');
    throw new InvalidInputError(`${name} is not valid JSON: ${reason}`);
  }
}

/** Also checks the depth, before anything is built. */
function takeOutExactNumbers(text: string): { rewritten: string; numbers: ExactNumber[] } {
  const numbers: ExactNumber[] = [];
  const pieces: string[] = [];
  let copied = 0;
  for (let at = 0, depth = 0; at < text.length; at++) {
    const char = text[at];
    if (char === '"') at = endOfString(text, at);
    else if (char === ']' || char === '}') depth--;
    else if (char === '[' || char === '{') {
      depth++;
      if (depth > LIMITS.nesting) throw tooDeep();
    } else if (char === '-' || (char >= '0' && char <= '9')) {
      NUMBER.lastIndex = at;
      const [number, exponent] = NUMBER.exec(text) ?? [char];
      if ((number.length > 15 || exponent) && !fitsDouble(number, exponent)) {
        numbers.push(new ExactNumber(number));
        // The spaces keep it apart from malformed neighbours, which it must not make valid.
        pieces.push(`${text.slice(copied, at)} ${numbers.length}e16 `);
        copied = at + number.length;
      }
      at += number.length - 1;
    }
  }
  return { rewritten: pieces.join('') + text.slice(copied), numbers };
}

/** Where the string that opens at `start` closes. */
export function endOfString(text: string, start: number): number {
  let at = start + 1;
  while (at < text.length && text[at] !== '"') at += text[at] === '\\' ? 2 : 1;
  return at;
}

function fitsDouble(number: string, exponent = '0'): boolean {
  const { digits, point } = decimalParts(number);
  if (digits === '') return true;
  if (Number(exponent) > LIMITS.exponent)
    throw new LimitExceededError(`the exponent of ${quote(number)} is past the limit of ${LIMITS.exponent}`);
  const isBelow2To53 = point < 16 || (point === 16 && digits < '9007199254740992');
  return digits.length <= 17 && isBelow2To53 && isPrintOf(Number(number), number, digits);
}

/** Whether a program may print the double this way: in its shortest form, or rounded to that many digits. */
function isPrintOf(double: number, number: string, digits: string): boolean {
  if (String(double) === number) return true;
  const prints = [String(double), double.toPrecision(digits.length)];
  return prints.some((print) => decimalParts(print).digits === digits);
}

function putBack(value: unknown, numbers: ExactNumber[]): unknown {
  if (typeof value === 'number') return value < STAND_IN ? value : numbers[Math.round(value / STAND_IN) - 1];
  if (Array.isArray(value)) {
    for (let i = 0; i < value.length; i++) value[i] = putBack(value[i], numbers);
  } else if (typeof value === 'object' && value !== null) {
    const record = value as Record<string, unknown>;
    for (const key of Object.keys(record)) setOwn(record, key, putBack(record[key], numbers));
  }
  return value;
}
