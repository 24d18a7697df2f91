import { getOwn, isRecord } from '../../common/records';
import type { Rule } from '../rules/rule';
import { Equals, Predicate, PRESENT } from '../rules/leaves';
import { All } from '../rules/structure';
import { hasDateForm } from '../values/dates';
import { gettersOfHiddenState, isClass } from '../values/instances';
import { warnOfForeignField, isCapture, unknownOperator } from './hints';
import { fieldsOf, itemsOf, keysOf, PATTERN_OPERATORS } from './pattern-operators';
import type { PatternLocation } from './location';
import { rejectInvalidDate, VALUE_OPERATORS } from './value-operators';

const OPERATOR_NAMES = [...Object.keys(VALUE_OPERATORS), ...Object.keys(PATTERN_OPERATORS)];

/** Turns a pattern into a rule, or throws an error that points to its invalid part. */
export function fromThinroute(pattern: unknown, location: PatternLocation): Rule {
  location.findings.limiter.countPart();
  if (typeof pattern === 'function') {
    if (isClass(pattern))
      location.reject(`a class is not a pattern: write match.instanceOf(${pattern.name})`);
    location.findings.limiter.predicates++;
    return new Predicate(pattern as (value: unknown) => unknown);
  }
  if (isCapture(pattern)) {
    location.warnOfOtherSyntax(
      `This captures any value. For the text itself, write {"$raw": "${pattern}"}`,
      pattern.slice(1),
    );
    return PATTERN_OPERATORS.$capture(pattern.slice(1), location, fromThinroute);
  }
  if (Array.isArray(pattern)) return itemsOf(pattern, location, fromThinroute);
  // An instance with only hidden state has no keys, and as a shape it would match every object.
  const isOpaque = isStructure(pattern) && gettersOfHiddenState(pattern) && Object.keys(pattern).length === 0;
  if (isStructure(pattern) && !isOpaque) return fromObject(pattern, location);
  rejectInvalidDate(pattern, location);
  return new Equals(pattern);
}

/** Dates, boxes, RegExps, Maps and their kin are values to compare, not lists of keys. */
export function isStructure(pattern: unknown): pattern is Record<string, unknown> {
  return (
    isRecord(pattern) &&
    Object.prototype.toString.call(pattern) === '[object Object]' &&
    !hasDateForm(pattern)
  );
}

function fromObject(pattern: Record<string, unknown>, location: PatternLocation): Rule {
  const keys = keysOf(pattern);
  const fields: typeof keys = [];
  const parts: Rule[] = [];
  // The flags are checked before the expression that uses them.
  if (keys.includes('$flags')) fromOperator('$flags', pattern, location.at('$flags'));
  for (const key of keys) {
    if (typeof key === 'string' && key.startsWith('$')) {
      parts.push(fromOperator(key, pattern, location.at(key)));
      continue;
    }
    fields.push(key);
    if (typeof key === 'string') warnOfForeignField(key, pattern[key], location);
  }
  if (fields.length > 0 || keys.length === 0) parts.push(fieldsOf(fields, pattern, location, fromThinroute));
  // A modifier such as $ignoreCase adds nothing to the operator beside it.
  const isModified = parts.length > 1 && (keys.includes('$flags') || keys.includes('$ignoreCase'));
  return All.of(isModified ? parts.filter((part) => part !== PRESENT) : parts);
}

function fromOperator(name: string, pattern: Record<string, unknown>, location: PatternLocation): Rule {
  return (
    getOwn(VALUE_OPERATORS, name)?.(pattern[name], location, pattern) ??
    getOwn(PATTERN_OPERATORS, name)?.(pattern[name], location, fromThinroute) ??
    location.reject(unknownOperator(name, OPERATOR_NAMES))
  );
}
