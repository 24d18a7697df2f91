import { isRecord } from '../records';
import type { Attempt, Test } from './attempt';
import { equal } from './equal';
import { ABSENT, canonical, describe, isPrimitive, typeOf } from './values';

/** The closures that patterns are built from. */

export function check(expected: () => string, holds: (value: unknown) => boolean): Test {
  return (value, attempt) => (value !== ABSENT && holds(value)) || attempt.fail(expected, value);
}

export const present = check(
  () => 'a value',
  () => true,
);

export function equalTo(wanted: unknown): Test {
  const literal = canonical(wanted);
  const expected = () =>
    isPrimitive(literal) || typeOf(literal) === 'number'
      ? describe(wanted)
      : `exactly the given ${typeOf(literal)}`;
  if (!isPrimitive(literal) || Number.isNaN(literal))
    return check(expected, (value) => equal(literal, value));
  return (value, attempt) =>
    value === literal || canonical(value) === literal || attempt.fail(expected, value);
}

export function capturing(name: string): Test {
  return (value, attempt) => {
    if (value === ABSENT) return present(value, attempt);
    attempt.captures.push([name, value]);
    return true;
  };
}

export function allOf(tests: Test[]): Test {
  if (tests.length === 1) return tests[0];
  return (value, attempt) => {
    for (let i = 0; i < tests.length; i++) if (!tests[i](value, attempt)) return false;
    return true;
  };
}

const anObject = () => 'an object';

export function objectWith(keys: string[], tests: Test[]): Test {
  if (keys.length === 0) return check(anObject, (value) => typeOf(value) === 'object');
  return (value, attempt) => {
    if (!isRecord(value)) return attempt.fail(anObject, value);
    for (let i = 0; i < keys.length; i++) {
      const key = keys[i];
      if (!tests[i](Object.hasOwn(value, key) ? value[key] : ABSENT, attempt)) return attempt.failedAt(key);
    }
    return true;
  };
}

const anArray = () => 'an array';

export function onArray(test: (items: unknown[], attempt: Attempt) => boolean): Test {
  return (value, attempt) => (Array.isArray(value) ? test(value, attempt) : attempt.fail(anArray, value));
}

export function arrayStartingWith(tests: Test[]): Test {
  return onArray((items, attempt) => {
    for (let i = 0; i < tests.length; i++) {
      if (!tests[i](i < items.length ? items[i] : ABSENT, attempt)) return attempt.failedAt(i);
    }
    return true;
  });
}
