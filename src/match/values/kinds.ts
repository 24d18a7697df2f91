import { quote } from '../../errors';
import { ExactNumber, isNumeric } from '../../common/exact-number';
import { instantOf } from './dates';

/** Stands for the value of a key that is not there. */
export const ABSENT = Symbol('absent');

export function isPrimitive(value: unknown): boolean {
  return value === null || (typeof value !== 'object' && typeof value !== 'function');
}

/**
 * One form for values that count as equal: boxed primitives are unwrapped, and integers past 2^53 are
 * bigints.
 */
export function canonical(value: unknown): unknown {
  if (typeof value === 'number') {
    return Math.abs(value) > Number.MAX_SAFE_INTEGER && Number.isFinite(value) ? BigInt(value) : value;
  }
  if (typeof value !== 'object') return value;
  if (value instanceof ExactNumber) return asBigInt(value) ?? value;
  const boxed =
    value instanceof String || value instanceof Number || value instanceof Boolean || value instanceof BigInt;
  return boxed ? canonical(value.valueOf()) : value;
}

/** Longer integers stay as they are, since turning digits into a bigint is not linear. */
function asBigInt({ isInteger, parts: { sign, digits, point } }: ExactNumber): bigint | undefined {
  return isInteger && point <= 40 ? BigInt(sign) * BigInt(digits.padEnd(point, '0')) : undefined;
}

/** The value's `$type`, with `number` for integers too. Values that JSON lacks get their `typeof`. */
export function typeOf(value: unknown): string {
  value = canonical(value);
  if (value === ABSENT) return 'absent';
  if (value === null) return 'null';
  if (isNumeric(value)) return 'number';
  if (Array.isArray(value)) return 'array';
  return instantOf(value) === undefined ? typeof value : 'date';
}

export function isInteger(value: unknown): boolean {
  if (value instanceof ExactNumber) return value.isInteger;
  value = canonical(value);
  return typeof value === 'bigint' || Number.isInteger(value);
}

/** A few words for a value, for explanations. */
export function describe(value: unknown): string {
  const plain = canonical(value);
  switch (typeOf(plain)) {
    case 'absent':
      return 'nothing';
    case 'string':
      return quote(plain as string);
    case 'array':
      return `an array of ${(plain as unknown[]).length}`;
    case 'date':
      return `the date ${new Date(instantOf(plain)!).toJSON()}`;
    case 'object':
      return 'an object';
    case 'function':
      return 'a function';
    default:
      return String(value).slice(0, 60) + (typeof value === 'bigint' ? 'n' : '');
  }
}

/** A field's value, or `ABSENT`. A class instance's getters and inherited fields count, and Object's do not. */
export function fieldOf(object: object, key: string | symbol): unknown {
  if (Object.hasOwn(object, key)) return (object as Record<PropertyKey, unknown>)[key];
  if (!(key in object)) return ABSENT;
  for (let holder = prototypeOf(object); holder; holder = prototypeOf(holder)) {
    // Object.prototype, of this realm or another.
    if (Object.hasOwn(holder, 'isPrototypeOf')) break;
    if (Object.hasOwn(holder, key)) return (object as Record<PropertyKey, unknown>)[key];
  }
  return ABSENT;
}

function prototypeOf(object: object): object | null {
  return Object.getPrototypeOf(object) as object | null;
}

export function asString(value: unknown): string | undefined {
  const plain = typeof value === 'string' ? value : canonical(value);
  return typeof plain === 'string' ? plain : undefined;
}

/** Lower case. Sigma and s each have two lower-case forms, which become one. */
export function foldCase(text: string): string {
  const lower = text.toLowerCase();
  return /[ςſ]/.test(lower) ? lower.replaceAll('ς', 'σ').replaceAll('ſ', 's') : lower;
}
