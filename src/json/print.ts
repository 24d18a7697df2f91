import { LimitExceededError } from '../errors';
import { ExactNumber } from '../common/exact-number';
import { LIMITS } from '../limits';

/** `JSON.stringify`, with exact numbers as they were written, and a limit on the length. */
export function printJson(value: unknown): string {
  const size = new ResponseSize();
  size.add(value);
  return size.hasLongNumber ? printExactly(value) : JSON.stringify(value);
}

function printExactly(value: unknown): string {
  if (isLongNumber(value)) return String(value);
  if (Array.isArray(value)) return `[${value.map((item) => printExactly(item ?? null)).join()}]`;
  if (typeof value !== 'object' || value === null || value instanceof Date) return JSON.stringify(value);
  const entries = Object.entries(value).filter(([, member]) => member !== undefined);
  const members = entries.map(([key, member]) => `${JSON.stringify(key)}:${printExactly(member)}`);
  return `{${members.join()}}`;
}

function isLongNumber(value: unknown): value is bigint | ExactNumber {
  return typeof value === 'bigint' || value instanceof ExactNumber;
}

/** Adds up how long values would be as JSON, and stops at the limit however often their parts repeat. */
export class ResponseSize {
  hasLongNumber = false;
  characters = 0;

  add(value: unknown): void {
    if (typeof value === 'string') this.count(lengthOf(value));
    else if (Array.isArray(value)) {
      this.count(1);
      for (const element of value) this.add(element);
    } else if (typeof value === 'object' && value !== null && !isLongNumber(value)) {
      this.count(1);
      for (const key of Object.keys(value)) {
        this.count(lengthOf(key));
        this.add((value as Record<string, unknown>)[key]);
      }
    } else {
      this.hasLongNumber ||= isLongNumber(value);
      this.count(String(value).length);
    }
  }

  /** One more is for the comma, colon or bracket that follows. */
  private count(characters: number): void {
    this.characters += characters + 1;
    if (this.characters <= LIMITS.resultCharacters) return;
    throw new LimitExceededError(`the result is past the limit of ${LIMITS.resultCharacters} characters`);
  }
}

function lengthOf(text: string): number {
  return /["\\]|[^ -\ud7ff]/.test(text) ? JSON.stringify(text).length : text.length + 2;
}
