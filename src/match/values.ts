import { quote } from '../errors';
import { instantOf } from './dates';

/** Stands for the value of a key that is not there. */
export const ABSENT = Symbol('absent');

export function isPrimitive(value: unknown): boolean {
  return value === null || (typeof value !== 'object' && typeof value !== 'function');
}

/** One form for values that count as equal: boxes are opened, and integers past 2^53 are bigints. */
export function canonical(value: unknown): unknown {
  if (typeof value === 'number') {
    return Math.abs(value) > Number.MAX_SAFE_INTEGER && Number.isFinite(value) ? BigInt(value) : value;
  }
  if (typeof value !== 'object') return value;
  const boxed =
    value instanceof String || value instanceof Number || value instanceof Boolean || value instanceof BigInt;
  return boxed ? canonical(value.valueOf()) : value;
}

export function isNumeric(value: unknown): value is number | bigint {
  return typeof value === 'number' || typeof value === 'bigint';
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
  value = canonical(value);
  return typeof value === 'bigint' || Number.isInteger(value);
}

/** Deep equality by value. Pairs already under comparison count as equal, which ends any cycle. */
export function equal(a: unknown, b: unknown): boolean {
  const seen = new Map<object, Set<object>>();
  const pending = [[a, b]];
  for (let pair; (pair = pending.pop());) {
    const [left, right] = pair.map(canonical);
    if (left === right || Object.is(left, right)) continue;
    if (typeof left !== 'object' || typeof right !== 'object' || !left || !right) return false;
    const partners = seen.get(left) ?? new Set();
    if (partners.has(right)) continue;
    seen.set(left, partners.add(right));

    const [leftParts, rightParts] = [partsOf(left), partsOf(right)];
    const keys = Object.keys(leftParts);
    if (kindOf(left) !== kindOf(right) || keys.length !== Object.keys(rightParts).length) return false;
    for (const key of keys) {
      if (!Object.hasOwn(rightParts, key)) return false;
      pending.push([leftParts[key], rightParts[key]]);
    }
  }
  return true;
}

function kindOf(value: object): string {
  return instantOf(value) === undefined ? Object.prototype.toString.call(value) : 'date';
}

function partsOf(value: object): Record<string, unknown> {
  const instant = instantOf(value);
  if (instant !== undefined) return { instant };
  if (value instanceof RegExp || value instanceof URL) return { text: String(value) };
  if (value instanceof Map || value instanceof Set) return { entries: [...value] };
  if (value instanceof Error) return { ...value, name: value.name, message: value.message };
  return value as Record<string, unknown>;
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
      return String(plain).slice(0, 60);
  }
}
