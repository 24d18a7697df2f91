import { parse, stringify } from 'lossless-json';
import { InvalidInputError, LimitExceededError, quote } from '../../src/errors';
import { LIMITS } from '../../src/limits';

const NUMBER = /[\d.eE+-]+/y;
const INTEGER = /^-?\d+$/;

/** `JSON.parse`, except that an integer past 2^53 becomes a bigint and so keeps its digits. */
export function parseJson(text: string): unknown {
  const { hasLongInteger } = survey(text);
  try {
    if (!hasLongInteger) return JSON.parse(text);
    return parse(text, null, { parseNumber, onDuplicateKey: ({ newValue }) => newValue });
  } catch (error) {
    throw new InvalidInputError(`the body is not valid JSON: ${(error as Error).message.slice(0, 200)}`);
  }
}

export function encodeJson(value: unknown): Uint8Array {
  const size = new AnswerSize();
  size.add(value);
  return new TextEncoder().encode(size.hasBigInt ? stringify(value) : JSON.stringify(value));
}

/** Adds up how long values would be as JSON, and stops at the limit however often their parts repeat. */
export class AnswerSize {
  hasBigInt = false;
  private characters = 0;

  add(value: unknown): void {
    if (Array.isArray(value)) for (const element of value) this.add(element);
    else if (typeof value === 'object' && value !== null) {
      for (const key of Object.keys(value)) {
        this.characters += lengthOf(key) + 1;
        this.add((value as Record<string, unknown>)[key]);
      }
    } else this.characters += typeof value === 'string' ? lengthOf(value) : String(value).length;
    this.hasBigInt ||= typeof value === 'bigint';
    if (++this.characters > LIMITS.answerCharacters) {
      throw new LimitExceededError(`the answer is past the limit of ${LIMITS.answerCharacters} characters`);
    }
  }
}

function lengthOf(text: string): number {
  return /["\\]|[^ -\ud7ff]/.test(text) ? JSON.stringify(text).length : text.length + 2;
}

function parseNumber(text: string): number | bigint {
  return INTEGER.test(text) && !Number.isSafeInteger(Number(text)) ? BigInt(text) : Number(text);
}

/** Checks depth and numbers in one pass, before anything is built. */
function survey(text: string): { hasLongInteger: boolean } {
  let hasLongInteger = false;
  for (let at = 0, depth = 0; at < text.length; at++) {
    const char = text[at];
    if (char === '"') for (at++; at < text.length && text[at] !== '"';) at += text[at] === '\\' ? 2 : 1;
    else if (char === ']' || char === '}') depth--;
    else if ((char === '[' || char === '{') && ++depth > LIMITS.nesting) {
      throw new LimitExceededError(`the JSON is nested past the limit of ${LIMITS.nesting} levels`);
    } else if (char >= '0' && char <= '9') {
      NUMBER.lastIndex = at;
      const number = NUMBER.exec(text)![0];
      at += number.length - 1;
      if (number.length > 15 && INTEGER.test(number)) hasLongInteger = true;
      else if (Number(number) === Infinity)
        throw new InvalidInputError(`the number ${quote(number)} is too large`);
    }
  }
  return { hasLongInteger };
}
