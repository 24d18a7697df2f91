import { spend } from '../effort';
import { isRecord } from '../records';
import { Attempt, type Test } from './attempt';
import { allOf, arrayStartingWith, capturing, check, objectWith, onArray } from './closures';
import type { Site } from './site';
import { listOperand, stringOperand } from './value-operators';
import { ABSENT, describe } from './values';

type Compile = (pattern: unknown, site: Site) => Test;

/** The operators that hold other patterns, or capture. */
export const PATTERN_OPERATORS: Record<string, (operand: unknown, site: Site, compile: Compile) => Test> = {
  $and: (operand, site, compile) =>
    allOf(listOperand(operand, site).map((part, i) => compile(part, site.operand(i)))),

  $or(operand, site, compile) {
    const branches = listOperand(operand, site).map((part, i) => compile(part, site.branch().operand(i)));
    const expected = () => `a match for one of the ${branches.length} patterns of $or`;
    return (value, attempt) =>
      branches.some((test) => attempt.tries(test, value)) || attempt.fail(expected, value);
  },

  $not(operand, site, compile) {
    const test = compile(operand, site.branch([]));
    // A missing key is no match for "not 1", unless the pattern asks about absence.
    const allowsAbsence = asksAboutPresence(operand);
    const expected = () => 'a value that the pattern of $not does not match';
    return (value, attempt) =>
      ((allowsAbsence || value !== ABSENT) && !test(value, new Attempt(false))) ||
      attempt.fail(expected, value);
  },

  $tuple(operand, site, compile) {
    const tests = listOperand(operand, site).map((part, i) => compile(part, site.member(i)));
    const hasLength = (value: unknown) => Array.isArray(value) && value.length === tests.length;
    return allOf([check(() => `an array of ${tests.length}`, hasLength), arrayStartingWith(tests)]);
  },

  $every(operand, site, compile) {
    const inner: string[] = [];
    const test = compile(operand, site.branch(inner));
    const names = [...new Set(inner)];
    for (const name of names) site.captureNames.push(name);
    return onArray((items, attempt) => {
      const mark = attempt.captures.length;
      const lists = new Map(names.map((name): [string, unknown[]] => [name, []]));
      for (let i = 0; i < items.length; i++) {
        spend(1 + inner.length / 2);
        if (!test(items[i], attempt)) return attempt.failedAt(i);
        if (names.length === 0) continue;
        for (const [name, value] of new Map(attempt.captures.splice(mark))) lists.get(name)!.push(value);
      }
      for (const list of lists) attempt.captures.push(list);
      return true;
    });
  },

  $some(operand, site, compile) {
    const test = compile(operand, site.branch());
    const expected = () => 'an array with a matching element';
    return onArray(
      (items, attempt) => items.some((item) => attempt.tries(test, item)) || attempt.fail(expected, items),
    );
  },

  $size(operand, site, compile) {
    const test = compile(operand, site.branch());
    const expected = () =>
      typeof operand === 'number' ? `an array of ${operand}` : 'a length that fits $size';
    return onArray((items, attempt) => test(items.length, attempt) || attempt.fail(expected, items));
  },

  $field(operand, site, compile) {
    if (!isRecord(operand)) return site.refuse(`expected an object, found ${describe(operand)}`);
    return compileFields(Object.keys(operand), operand, site, compile);
  },

  $capture(operand, site) {
    const name = stringOperand(operand, site) || site.refuse('a capture needs a name');
    site.captureNames.push(name);
    return capturing(name);
  },
};

export function compileFields(
  keys: string[],
  pattern: Record<string, unknown>,
  site: Site,
  compile: Compile,
): Test {
  return objectWith(
    keys,
    keys.map((key) => compile(pattern[key], site.member(key))),
  );
}

function asksAboutPresence(pattern: unknown): boolean {
  if (!isRecord(pattern)) return false;
  return (
    Object.hasOwn(pattern, '$exists') ||
    [pattern.$not, pattern.$and, pattern.$or].flat().some(asksAboutPresence)
  );
}
