import { compareNumbers, isNumeric, type Numeric } from '../../exact-number';
import { readAddress } from './addresses';
import { instantOf } from './dates';
import { asString, canonical } from './kinds';

export type Ordered = Numeric | string;

/** Reads a value's place in one order, or gives undefined if it has none there. */
export type Scale = (value: unknown) => Ordered | undefined;

export const NUMBERS: Scale = (value) => {
  const plain = canonical(value);
  return isNumeric(plain) ? plain : undefined;
};
export const STRINGS: Scale = asString;
export const DATES: Scale = instantOf;
export const INSTANTS: Scale = (value) =>
  instantOf(asString(value) === undefined ? value : { $date: asString(value) });
export const ADDRESSES: Scale = (value) => readAddress(asString(value) ?? '')?.point;

/** Both come from one scale. */
export function compare(a: Ordered, b: Ordered): number {
  return typeof a === 'string' ? Number(a > b) - Number(a < b) : compareNumbers(a, b as Numeric);
}
