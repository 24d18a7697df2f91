import { LIMITS } from '../../limits';
import { isPlainObject, isRecord } from '../../common/records';
import { MatchContext } from '../rules/rule';
import type { Expression } from '../rules/text-leaves';
import { isCapture } from '../syntax/hints';
import { SizeLimiter, PatternLocation } from '../syntax/location';
import { symbolKeysOf } from '../syntax/pattern-operators';
import { fromThinroute } from '../syntax/thinroute';
import { isClass } from '../values/instances';
import { ABSENT, canonical, fieldOf, isPrimitive } from '../values/kinds';

const MOST_KEPT_EXPRESSIONS = 200;
const expressions = new Map<string, Expression>();

/** Keeps small expressions from one call to the next, since compiling one takes longer than all else. */
class CachingLimiter extends SizeLimiter {
  override expression(source: string, flags: string): Expression {
    const key = `${flags}/${source}`;
    if (expressions.has(key)) return expressions.get(key)!;
    if (expressions.size === MOST_KEPT_EXPRESSIONS) expressions.clear();
    return expressions.set(key, super.expression(source, flags)).get(key)!;
  }
}

/**
 * Tries patterns that are used once. Literals, predicates and shapes are read as they stand, which is
 * quicker than compiling them. Whatever has more to it is left to the engine.
 */
export class InlineMatcher {
  /** These two are made only when the current case captures something, or needs the engine. */
  context: MatchContext | undefined;
  location: PatternLocation | undefined;
  private pattern: unknown;
  private position = -1;

  constructor(readonly value: unknown) {}

  tries(pattern: unknown): boolean {
    this.context = this.location = undefined;
    this.pattern = pattern;
    this.position++;
    return this.fits(pattern, this.value, 0);
  }

  private fits(pattern: unknown, value: unknown, depth: number): boolean {
    if (typeof pattern === 'function' && isClass(pattern)) return this.byEngine(pattern, value);
    if (typeof pattern === 'function') {
      // A predicate's parameter may count on a literal that is written after it.
      if (value === ABSENT || hasWrongLiteral(this.pattern, this.value, depth)) return false;
      return Boolean((pattern as (value: unknown) => unknown)(value));
    }
    if (typeof pattern !== 'object' || pattern === null) {
      if (isCapture(pattern)) return this.capture(pattern.slice(1), value);
      if (pattern === value) return true;
      const [wanted, given] = [canonical(pattern), canonical(value)];
      return wanted === given || Object.is(wanted, given);
    }
    if (depth === LIMITS.nesting) {
      this.checkWholePattern();
      return this.byEngine(pattern, value);
    }
    if (Array.isArray(pattern)) {
      if (!Array.isArray(value)) return false;
      for (let i = 0; i < pattern.length; i++)
        if (!this.fits(pattern[i], i < value.length ? value[i] : ABSENT, depth + 1)) return false;
      return true;
    }
    if (Object.getPrototypeOf(pattern) !== Object.prototype || !isRecord(value))
      return this.byEngine(pattern, value);
    return this.fitsFields(pattern as Record<string, unknown>, value, depth);
  }

  private fitsFields(pattern: Record<string, unknown>, value: object, depth: number): boolean {
    let count = 0;
    for (const key in pattern) if (++count && key[0] === '$') return this.byEngine(pattern, value);
    if (count === 0) return this.byEngine(pattern, value);
    for (const key in pattern) if (!this.fits(pattern[key], fieldOf(value, key), depth + 1)) return false;
    return symbolKeysOf(pattern).every((key) =>
      this.fits(Reflect.get(pattern, key), fieldOf(value, key), depth + 1),
    );
  }

  private capture(name: string, value: unknown): boolean {
    if (value === ABSENT) return false;
    this.open().findings.captureNames.push(name);
    return this.context!.captures.push([name, value]) > 0;
  }

  private byEngine(pattern: unknown, value: unknown): boolean {
    let rule;
    try {
      rule = fromThinroute(pattern, this.open());
    } catch (error) {
      this.checkWholePattern();
      throw error;
    }
    this.context!.root = this.value;
    return rule.test(value, this.context!);
  }

  /** Throws for a bad pattern, with a pointer that starts at the top of the case. */
  private checkWholePattern(): void {
    fromThinroute(this.pattern, PatternLocation.root(`/cases/${this.position}/when`, new SizeLimiter()));
  }

  private open(): PatternLocation {
    this.context ??= new MatchContext();
    return (this.location ??= PatternLocation.root('', new CachingLimiter()));
  }
}

/** Whether a literal within `levels` of the top differs from the value's own field or element there. */
function hasWrongLiteral(pattern: unknown, value: unknown, levels: number): boolean {
  if (typeof pattern === 'string' || typeof pattern === 'boolean' || Number.isSafeInteger(pattern))
    return isPrimitive(value) && pattern !== value && !isCapture(pattern);
  if (levels === 0 || isPrimitive(value) || !(isPlainObject(pattern) || Array.isArray(pattern))) return false;
  const [parts, fields] = [pattern, value] as Record<string, unknown>[];
  for (const key in parts) {
    const isOwnField = key[0] !== '$' && Object.hasOwn(fields, key);
    if (isOwnField && hasWrongLiteral(parts[key], fields[key], levels - 1)) return true;
  }
  return false;
}
