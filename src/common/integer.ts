import { InvalidInputError, LimitExceededError, quote } from '../errors';
import { ExactNumber } from './exact-number';

export interface IntegerRange {
  min?: number;
  max: number | bigint;
  /** How to write `max` in a message, when its digits would not help. */
  stated?: string;
}

// A query string turns the plus of `1e+6` into a space.
const DECIMAL = /^([+-]?)(\d+)(?:\.(\d+))?(?:e([+ -]?\d+))?$/i;
const COUNTRY_DEPENDENT = /^[+-]?(?:[1-9]\d{0,2}(?:\.\d{3})+|[\d.]+,[\d.,]+)$/;
const LONGEST_TEXT = 20_000;

/** Reads a non-negative integer exactly, from a number, a bigint or text such as `1e6` and `1_000`. */
export function readBigInteger(input: unknown, name: string, range: IntegerRange): bigint {
  const value =
    typeof input === 'string' ? fromText(input.trim(), name, range) : fromNumber(input, name, range);
  if (value < 0n) throw negative(name);
  if (value < (range.min ?? 0)) throw new InvalidInputError(`${name} must be at least ${range.min}`);
  if (value > range.max) throw tooLarge(name, range);
  if (typeof input === 'number' && !Number.isSafeInteger(input)) {
    throw new InvalidInputError(`${name} is past 2^53 and may have been rounded: pass a bigint or a string`);
  }
  return value;
}

/** `readBigInteger` for ranges below 2^53. */
export function readInteger(input: unknown, name: string, range: IntegerRange & { max: number }): number {
  const plain = typeof input === 'string' && /^\d{1,15}$/.test(input) ? Number(input) : input;
  const fits = typeof plain === 'number' && Number.isInteger(plain) && plain > 0 && plain <= range.max;
  if (fits && plain >= (range.min ?? 0)) return plain;
  return Number(readBigInteger(input, name, range));
}

/** Reads both ends of an inclusive range. */
export function readRange(from: unknown, to: unknown, range: { max: number }): [number, number] {
  const first = readInteger(from, 'from', range);
  const last = readInteger(to, 'to', range);
  if (first > last) throw new InvalidInputError(backwardsRange(first, last));
  return [first, last];
}

export function backwardsRange(from: number, to: number): string {
  return `from (${from}) cannot be greater than to (${to})`;
}

function fromNumber(input: unknown, name: string, range: IntegerRange): bigint {
  if (input instanceof ExactNumber) {
    if (input.parts.sign < 0) throw negative(name);
    if (!input.isInteger)
      throw new InvalidInputError(`${name} must be a whole number, not ${quote(String(input))}`);
    if (input.parts.point > LONGEST_TEXT / 2) throw tooLarge(name, range);
    return fromText(input.normalForm, name, range);
  }
  if (typeof input === 'bigint') return input;
  if (typeof input !== 'number') throw new InvalidInputError(`${name} must be a whole number`);
  if (input < 0) throw negative(name);
  if (!Number.isInteger(input)) throw new InvalidInputError(`${name} must be a whole number, not ${input}`);
  return BigInt(input);
}

function fromText(text: string, name: string, range: IntegerRange): bigint {
  if (text === '') throw new InvalidInputError(`${name} is empty: give a whole number`);
  if (text.length > LONGEST_TEXT && /^\d+$/.test(text)) throw tooLarge(name, range);
  if (text.length <= LONGEST_TEXT && COUNTRY_DEPENDENT.test(text)) {
    throw new InvalidInputError(
      `${name} is ambiguous: the meaning of ${quote(text)} depends on the country. Write 1000, 1_000 or 1e3`,
    );
  }
  const notWhole = () => new InvalidInputError(`${name} must be a whole number, not ${quote(text)}`);
  const parts = text.length <= LONGEST_TEXT && DECIMAL.exec(text.replace(/(?<=\d)_(?=\d)/g, ''));
  if (!parts) throw notWhole();

  const [, sign, whole, fraction = '', exponent = '0'] = parts;
  const digits = BigInt(whole + fraction);
  const shift = Number(exponent) - fraction.length;
  if (digits === 0n) return 0n;
  if (sign === '-') throw negative(name);
  // The size is judged before the power of ten is built, so that 1e999999999 costs nothing.
  if (shift > LONGEST_TEXT) throw tooLarge(name, range);
  if (shift < -LONGEST_TEXT) throw notWhole();
  const scale = 10n ** BigInt(Math.abs(shift));
  if (shift >= 0) return digits * scale;
  if (digits % scale !== 0n) throw notWhole();
  return digits / scale;
}

function negative(name: string) {
  return new InvalidInputError(`${name} cannot be negative`);
}

export function tooLarge(name: string, range: IntegerRange) {
  return new LimitExceededError(`${name} is past the limit of ${range.stated ?? range.max}`);
}
