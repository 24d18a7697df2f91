import { isRecord } from '../../records';
import type { Rule } from '../rules/attempt';
import { Check, OfType, Present } from '../rules/leaves';
import { All, Any, Every, Field, Item, Not, Size, Some } from '../rules/structure';
import { describe } from '../values/kinds';
import type { Site } from './site';

type Translate = (pattern: unknown, site: Site) => Rule;

const ANY_OBJECT = new OfType('object', 'an object');
const ANY_ARRAY = new OfType('array', 'an array');

/** The operators that hold other patterns, or capture. */
export const PATTERN_OPERATORS: Record<string, (operand: unknown, site: Site, translate: Translate) => Rule> =
  {
    $and: (operand, site, translate) =>
      All.of(site.list(operand).map((part, i) => translate(part, site.at(i)))),

    $or: (operand, site, translate) =>
      new Any(site.list(operand).map((part, i) => translate(part, site.at(i)))),

    // A missing key is no match for "not 1", unless the pattern asks about absence.
    $not: (operand, site, translate) =>
      new Not(translate(operand, site.capturingInto([])), asksAboutPresence(operand)),

    $tuple(operand, site, translate) {
      const parts = site.list(operand);
      const { length } = parts;
      const hasLength = (value: unknown) => Array.isArray(value) && value.length === length;
      return new All([
        new Check(() => `an array of ${length}`, hasLength, length),
        itemsOf(parts, site, translate),
      ]);
    },

    $every(operand, site, translate) {
      const inner: string[] = [];
      const part = translate(operand, site.capturingInto(inner));
      const names = [...new Set(inner)];
      for (const name of names) site.findings.captureNames.push(name);
      return new Every(part, names);
    },

    $some: (operand, site, translate) => new Some(translate(operand, site)),

    $size: (operand, site, translate) =>
      new Size(translate(operand, site), () =>
        typeof operand === 'number' ? `an array of ${operand}` : 'a length that fits $size',
      ),

    $field(operand, site, translate) {
      if (!isRecord(operand)) return site.refuse(`expected an object, found ${describe(operand)}`);
      return fieldsOf(keysOf(operand), operand, site, translate);
    },

    $capture(operand, site) {
      const name = site.string(operand) || site.refuse('a capture needs a name');
      site.findings.captureNames.push(name);
      return new Present(name);
    },
  };

export function keysOf(pattern: object): (string | symbol)[] {
  const keys: (string | symbol)[] = Object.keys(pattern);
  for (const key of Object.getOwnPropertySymbols(pattern))
    if (Object.prototype.propertyIsEnumerable.call(pattern, key)) keys.push(key);
  return keys;
}

export function fieldsOf(
  keys: (string | symbol)[],
  pattern: Record<PropertyKey, unknown>,
  site: Site,
  translate: Translate,
): Rule {
  const fieldAt = (key: string | symbol) => {
    const { budget } = site.findings;
    const earlier = budget.presenceTests;
    return new Field(key, translate(pattern[key], site.at(key)), budget.presenceTests > earlier);
  };
  return keys.length === 0 ? ANY_OBJECT : All.of(keys.map(fieldAt));
}

export function itemsOf(parts: unknown[], site: Site, translate: Translate): Rule {
  return parts.length === 0
    ? ANY_ARRAY
    : All.of(Array.from(parts, (part, i) => new Item(i, translate(part, site.at(i)))));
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
