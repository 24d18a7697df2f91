import { distance } from 'fastest-levenshtein';
import { quote } from '../errors';
import { getOwn, isRecord } from '../records';
import type { Test } from './attempt';
import { allOf, arrayStartingWith, check } from './closures';
import { hasDateForm } from './dates';
import { compileFields, PATTERN_OPERATORS } from './pattern-operators';
import type { Site } from './site';
import { literal, refuseBadDate, VALUE_OPERATORS } from './value-operators';

const OPERATOR_NAMES = [...Object.keys(VALUE_OPERATORS), ...Object.keys(PATTERN_OPERATORS)];

/** Turns a pattern into a closure, or refuses it with the pointer to its fault. */
export function compilePattern(pattern: unknown, site: Site): Test {
  site.budget.spend();
  if (typeof pattern === 'function') {
    const predicate = pattern as (value: unknown) => unknown;
    return check(
      () => `a value that ${predicate.name || 'the predicate'} accepts`,
      (value) => Boolean(predicate(value)),
    );
  }
  if (typeof pattern === 'string' && /^\$\d+$/.test(pattern)) {
    return PATTERN_OPERATORS.$capture(pattern.slice(1), site, compilePattern);
  }
  if (Array.isArray(pattern)) {
    return arrayStartingWith(Array.from(pattern, (part, i) => compilePattern(part, site.member(i))));
  }
  if (isStructure(pattern)) return compileObject(pattern, site);
  refuseBadDate(pattern, site);
  return literal(pattern, site);
}

/** Dates, boxes, RegExps, Maps and their kin are values to compare, not lists of keys. */
function isStructure(pattern: unknown): pattern is Record<string, unknown> {
  return (
    isRecord(pattern) &&
    Object.prototype.toString.call(pattern) === '[object Object]' &&
    !hasDateForm(pattern)
  );
}

function compileObject(pattern: Record<string, unknown>, site: Site): Test {
  const keys = Object.keys(pattern);
  const fields = keys.filter((key) => !key.startsWith('$'));
  const tests = keys
    .filter((key) => key.startsWith('$'))
    // The flags are checked before the expression that uses them.
    .sort((a, b) => Number(b === '$flags') - Number(a === '$flags'))
    .map((name) => compileOperator(name, pattern, site.operand(name)));
  if (fields.length > 0 || keys.length === 0)
    tests.push(compileFields(fields, pattern, site, compilePattern));
  return allOf(tests);
}

function compileOperator(name: string, pattern: Record<string, unknown>, site: Site): Test {
  return (
    getOwn(VALUE_OPERATORS, name)?.(pattern[name], site, pattern) ??
    getOwn(PATTERN_OPERATORS, name)?.(pattern[name], site, compilePattern) ??
    site.refuse(
      `${quote(name)} is not an operator: did you mean ${nearestOperator(name)}? Data keys go in $field`,
    )
  );
}

function nearestOperator(typo: string): string {
  const typed = typo.slice(0, 30).toLowerCase();
  const sorted = (text: string) => [...text].sort().join('');
  // Comparing the sorted letters too makes a swap, as in $get for $gte, the cheapest slip.
  const cost = (name: string) => distance(typed, name) + 1.1 * distance(sorted(typed), sorted(name));
  return OPERATOR_NAMES.reduce((best, name) => (cost(name) < cost(best) ? name : best));
}
