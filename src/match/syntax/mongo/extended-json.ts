import { ThinrouteError } from '../../../errors';
import { parseJson } from '../../../json/parse';
import { getOwn, isPlainObject, isRecord } from '../../../common/records';
import { instantOf } from '../../values/dates';
import type { Scale } from '../../values/scales';

/* MongoDB's tools write the types that JSON lacks as objects with one key, such as {"$numberLong": "9"}. */

const INTEGER = /^-?\d{1,19}$/;
const DECIMAL = /^-?\d+(?:\.\d+)?(?:e[+-]?\d+)?$/i;

/** Each gives undefined for a malformed operand. An ObjectId keeps its form, in lower case. */
const READERS: Record<string, (operand: unknown) => unknown> = {
  $oid: (hex) =>
    typeof hex === 'string' && /^[\da-f]{24}$/i.test(hex) ? { $oid: hex.toLowerCase() } : undefined,
  $numberInt: (text) => numberIn(text, INTEGER),
  $numberLong: (text) => numberIn(text, INTEGER),
  $numberDecimal: (text) => specialIn(text) ?? numberIn(text, DECIMAL),
  $numberDouble: (text) =>
    specialIn(text) ?? (typeof text === 'string' && DECIMAL.test(text) ? Number(text) : undefined),
  $date(operand) {
    if (typeof operand === 'string')
      return instantOf({ $date: operand }) === undefined ? undefined : { $date: operand };
    const milliseconds = wrapperOf(operand) === '$numberLong' ? unwrapped(operand) : operand;
    return typeof milliseconds === 'number' && Math.abs(milliseconds) <= 8.64e15
      ? new Date(milliseconds)
      : undefined;
  },
};

function specialIn(text: unknown): number | undefined {
  return text === 'Infinity' || text === '-Infinity' || text === 'NaN' ? Number(text) : undefined;
}

function numberIn(text: unknown, form: RegExp): unknown {
  if (typeof text !== 'string' || !form.test(text)) return undefined;
  try {
    return parseJson(text.replace(/^(-?)0+\B/, '$1'));
  } catch (error) {
    if (error instanceof ThinrouteError) return undefined;
    throw error;
  }
}

/** The one key of an object that has the form of a wrapped value, be that value well-formed or not. */
export function wrapperOf(value: unknown): string | undefined {
  if (!isRecord(value)) return undefined;
  for (const key in value) return getOwn(READERS, key) && Object.keys(value).length === 1 ? key : undefined;
  return undefined;
}

/** What a wrapped value stands for, or undefined if it is malformed. */
export function readWrapped(value: unknown, wrapper: string): unknown {
  return READERS[wrapper]((value as Record<string, unknown>)[wrapper]);
}

/** Any other value, and a malformed one, stays as it is. The drivers send `undefined` as null. */
export function unwrapped(value: unknown): unknown {
  const wrapper = wrapperOf(value);
  const read = wrapper ? readWrapped(value, wrapper) : undefined;
  return read ?? value ?? null;
}

export const OBJECT_IDS: Scale = (value) =>
  isPlainObject(value) && wrapperOf(value) === '$oid'
    ? (readWrapped(value, '$oid') as { $oid: string } | undefined)?.$oid
    : undefined;

export function isDocument(value: unknown): value is Record<string, unknown> {
  return isRecord(value) && instantOf(value) === undefined && OBJECT_IDS(value) === undefined;
}
