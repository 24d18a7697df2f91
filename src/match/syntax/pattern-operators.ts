import { isRecord } from '../../common/records';
import type { Rule } from '../rules/rule';
import { Check, OfType, Present } from '../rules/leaves';
import { All, Any, Every, Field, Item, Not, Size, Some } from '../rules/structure';
import { describe } from '../values/kinds';
import type { PatternLocation } from './location';

type Translate = (pattern: unknown, location: PatternLocation) => Rule;

const ANY_OBJECT = new OfType('object', 'an object');
const ANY_ARRAY = new OfType('array', 'an array');

/** The operators that hold other patterns, or capture. */
export const PATTERN_OPERATORS: Record<
  string,
  (operand: unknown, location: PatternLocation, translate: Translate) => Rule
> = {
  $and: (operand, location, translate) =>
    All.of(location.list(operand).map((part, i) => translate(part, location.at(i)))),

  $or: (operand, location, translate) =>
    new Any(location.list(operand).map((part, i) => translate(part, location.at(i)))),

  // A missing key is no match for "not 1", unless the pattern asks about absence.
  $not: (operand, location, translate) =>
    new Not(translate(operand, location.capturingInto([])), asksAboutPresence(operand)),

  $tuple(operand, location, translate) {
    const parts = location.list(operand);
    const { length } = parts;
    const hasLength = (value: unknown) => Array.isArray(value) && value.length === length;
    return new All([
      new Check(() => `an array of ${length}`, hasLength, length),
      itemsOf(parts, location, translate),
    ]);
  },

  $every(operand, location, translate) {
    const inner: string[] = [];
    const part = translate(operand, location.capturingInto(inner));
    const names = [...new Set(inner)];
    for (const name of names) location.findings.captureNames.push(name);
    return new Every(part, names);
  },

  $some: (operand, location, translate) => new Some(translate(operand, location)),

  $size: (operand, location, translate) =>
    new Size(translate(operand, location), () =>
      typeof operand === 'number' ? `an array of ${operand}` : 'a length that fits $size',
    ),

  $field(operand, location, translate) {
    if (!isRecord(operand)) return location.reject(`expected an object, found ${describe(operand)}`);
    return fieldsOf(keysOf(operand), operand, location, translate);
  },

  $capture(operand, location) {
    const name = location.string(operand);
    if (name === '') location.reject('a capture needs a name');
    location.findings.captureNames.push(name);
    return new Present(name);
  },
};

export function keysOf(pattern: object): (string | symbol)[] {
  const symbols = symbolKeysOf(pattern);
  return symbols.length === 0 ? Object.keys(pattern) : [...Object.keys(pattern), ...symbols];
}

export function symbolKeysOf(pattern: object): symbol[] {
  const symbols = Object.getOwnPropertySymbols(pattern);
  return symbols.length === 0
    ? symbols
    : symbols.filter((key) => Object.prototype.propertyIsEnumerable.call(pattern, key));
}

export function fieldsOf(
  keys: (string | symbol)[],
  pattern: Record<PropertyKey, unknown>,
  location: PatternLocation,
  translate: Translate,
): Rule {
  const fieldAt = (key: string | symbol) => {
    const { limiter } = location.findings;
    const earlier = limiter.presenceTests;
    const part = translate(pattern[key], location.at(key));
    const allowsAbsence = limiter.presenceTests > earlier;
    return new Field(key, part, allowsAbsence);
  };
  return keys.length === 0 ? ANY_OBJECT : All.of(keys.map(fieldAt));
}

export function itemsOf(parts: unknown[], location: PatternLocation, translate: Translate): Rule {
  return parts.length === 0
    ? ANY_ARRAY
    : All.of(Array.from(parts, (part, i) => new Item(i, translate(part, location.at(i)))));
}

function asksAboutPresence(pattern: unknown): boolean {
  if (!isRecord(pattern)) return false;
  return Object.entries(pattern).some(([key, part]) => {
    if (key === '$exists') return true;
    if (key === '$field') return Object.values(part as object).some(asksAboutPresence);
    if (key === '$and' || key === '$or') return (part as unknown[]).some(asksAboutPresence);
    return (key === '$not' || !key.startsWith('$')) && asksAboutPresence(part);
  });
}
