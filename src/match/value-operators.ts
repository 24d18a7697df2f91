import { InvalidInputError, quote } from '../errors';
import { compareNumbers, isNumeric, type Numeric } from '../exact-number';
import { readFlags, Regex } from '../text/regex';
import type { Test } from './attempt';
import { check, equalTo, present } from './closures';
import { DATE_FORM, hasDateForm, instantOf } from './dates';
import { equal } from './equal';
import type { Site } from './site';
import { ABSENT, canonical, describe, isInteger, isPrimitive, typeOf } from './values';

/** The operators whose operand is a plain value. `siblings` is the object that they stand in. */
export type ValueOperator = (operand: unknown, site: Site, siblings: Record<string, unknown>) => Test;

export const TYPE_NAMES = [
  'null',
  'boolean',
  'number',
  'integer',
  'string',
  'array',
  'object',
  'date',
] as const;

type Ordered = Numeric | string;

export const VALUE_OPERATORS: Record<string, ValueOperator> = {
  $any: (operand, site) => (operand === true ? present : site.refuse('$any must be true')),

  $exists(operand, site) {
    if (typeof operand !== 'boolean') site.refuse('$exists must be true or false');
    const expected = () => 'nothing';
    return operand ? present : (value, attempt) => value === ABSENT || attempt.fail(expected, value);
  },

  $type(operand, site) {
    const name = typeof operand === 'string' && TYPE_NAMES.find((type) => type === operand.toLowerCase());
    if (!name) return site.refuse(`$type must be one of ${TYPE_NAMES.join(', ')}`);
    return check(() => `type ${name}`, name === 'integer' ? isInteger : (value) => typeOf(value) === name);
  },

  $raw: literal,
  $exactly: literal,

  $in(operand, site) {
    const options = listOperand(operand, site).map(canonical);
    options.forEach((option, i) => refuseBadDate(option, site.operand(i)));
    const primitives = new Set(options.filter(isPrimitive));
    const others = options.filter((option) => !isPrimitive(option));
    if (others.length === 0) site.require([...primitives]);
    return check(
      () => `one of [${options.slice(0, 5).map(describe).join(', ')}${options.length > 5 ? ', …' : ''}]`,
      (value) => primitives.has(canonical(value)) || others.some((other) => equal(other, value)),
    );
  },

  $gt: comparison('more than', (order) => order > 0),
  $gte: comparison('at least', (order) => order >= 0),
  $lt: comparison('less than', (order) => order < 0),
  $lte: comparison('at most', (order) => order <= 0),

  $prefix: onString('starting with', (start) => (text) => text.startsWith(start)),
  $suffix: onString('ending with', (end) => (text) => text.endsWith(end)),
  $regex: onString('matching', (source, { $flags }) => {
    return new Regex(source, $flags as string | undefined).tester();
  }),

  $flags(operand, site, siblings) {
    if (!Object.hasOwn(siblings, '$regex')) site.refuse('$flags needs a $regex beside it');
    located(site, () => readFlags(stringOperand(operand, site)));
    return present;
  },
};

export function literal(operand: unknown, site: Site): Test {
  if (isPrimitive(canonical(operand))) site.require([canonical(operand)]);
  return equalTo(operand);
}

export function refuseBadDate(operand: unknown, site: Site): void {
  if (hasDateForm(operand) && instantOf(operand) === undefined) site.operand('$date').refuse(DATE_FORM);
}

export function listOperand(operand: unknown, site: Site): unknown[] {
  return Array.isArray(operand)
    ? Array.from(operand)
    : site.refuse(`expected an array, found ${describe(operand)}`);
}

export function stringOperand(operand: unknown, site: Site): string {
  return typeof operand === 'string' ? operand : site.refuse(`expected a string, found ${describe(operand)}`);
}

function comparison(words: string, holds: (order: number) => boolean): ValueOperator {
  return (operand, site) => {
    refuseBadDate(operand, site);
    const read = [asNumber, asString, instantOf].find((reader) => reader(operand) !== undefined);
    if (!read) return site.refuse(`expected a number, a string or a date, found ${describe(operand)}`);
    const bound = read(operand)!;
    const expected = () => `${words} ${describe(operand)}`;
    return (value, attempt) => {
      const ordered = read(value);
      return (ordered !== undefined && holds(compare(ordered, bound))) || attempt.fail(expected, value);
    };
  };
}

function compare(a: Ordered, b: Ordered): number {
  return typeof a === 'string' ? Number(a > b) - Number(a < b) : compareNumbers(a, b as Numeric);
}

function asNumber(value: unknown): Numeric | undefined {
  const plain = canonical(value);
  return isNumeric(plain) ? plain : undefined;
}

function asString(value: unknown): string | undefined {
  const plain = canonical(value);
  return typeof plain === 'string' ? plain : undefined;
}

function onString(
  words: string,
  prepare: (operand: string, siblings: Record<string, unknown>) => (text: string) => boolean,
): ValueOperator {
  return (operand, site, siblings) => {
    const source = stringOperand(operand, site);
    const holds = located(site, () => prepare(source, siblings));
    return check(
      () => `a string ${words} ${quote(source)}`,
      (value) => {
        const text = asString(value);
        return text !== undefined && holds(text);
      },
    );
  };
}

/** Gives the pattern's pointer to an error that has none. */
function located<T>(site: Site, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof InvalidInputError && error.errors.length === 0) site.refuse(error.message);
    throw error;
  }
}
