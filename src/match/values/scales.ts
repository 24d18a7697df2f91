import { compareNumbers, isNumeric, type Numeric } from '../../common/exact-number';
import { readAddress } from './addresses';
import { instantOf } from './dates';
import { asString, canonical } from './kinds';

export type Ordered = Numeric | string;

/** Turns a value into something that `<` can compare, or gives undefined if the value is not of this scale. */
export type Scale = (value: unknown) => Ordered | undefined;

export const NUMBERS: Scale = (value) => {
  const plain = canonical(value);
  return isNumeric(plain) ? plain : undefined;
};
export const STRINGS: Scale = asString;
export const DATES: Scale = instantOf;
export const INSTANTS: Scale = (value) => {
  const text = asString(value);
  return instantOf(text === undefined ? value : { $date: text });
};
export const ADDRESSES: Scale = (value) => readAddress(asString(value) ?? '')?.point;

/** Compares two points of the same scale. */
export function compare(a: Ordered, b: Ordered): number {
  return typeof a === 'string' ? Number(a > b) - Number(a < b) : compareNumbers(a, b as Numeric);
}
