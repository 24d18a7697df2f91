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

const MAX_KEPT_EXPRESSIONS = 200;
const expressions = new Map<string, Expression>();

/** Keeps small expressions from one call to the next, since compiling one takes longer than all else. */
class CachingLimiter extends SizeLimiter {
  override expression(source: string, flags: string): Expression {
    const key = `${flags}/${source}`;
    const known = expressions.get(key);
    if (known) return known;
    if (expressions.size === MAX_KEPT_EXPRESSIONS) expressions.clear();
    const expression = super.expression(source, flags);
    expressions.set(key, expression);
    return expression;
  }
}

/**
 * Tries patterns that are used once. Literals, predicates and shapes are read as they stand, which is quicker
 * than compiling them. Anything more complex is compiled to a rule.
 */
export class InlineMatcher {
  /** These two are made only when the current case captures something, or needs the engine. */
  context: MatchContext | undefined;
  location: PatternLocation | undefined;
  private pattern: unknown;
  private position = -1;
  private hasComparedLiterals = false;

  constructor(readonly value: unknown) {}

  tries(pattern: unknown): boolean {
    this.context = undefined;
    this.location = undefined;
    this.hasComparedLiterals = false;
    this.pattern = pattern;
    this.position++;
    return this.fits(pattern, this.value, 0);
  }

  private fits(pattern: unknown, value: unknown, depth: number): boolean {
    if (typeof pattern === 'function' && isClass(pattern)) return this.byEngine(pattern, value);
    if (typeof pattern === 'function') {
      if (value === ABSENT || this.missesByLiteral()) return false;
      return Boolean((pattern as (value: unknown) => unknown)(value));
    }
    if (isCapture(pattern)) return this.capture(pattern.slice(1), value);
    if (typeof pattern !== 'object' || pattern === null) return isSameLiteral(pattern, value);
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
    let hasKeys = false;
    for (const key in pattern) {
      if (key[0] === '$') return this.byEngine(pattern, value);
      hasKeys = true;
    }
    if (!hasKeys) return this.byEngine(pattern, value);
    for (const key in pattern) if (!this.fits(pattern[key], fieldOf(value, key), depth + 1)) return false;
    return symbolKeysOf(pattern).every((key) =>
      this.fits(Reflect.get(pattern, key), fieldOf(value, key), depth + 1),
    );
  }

  private capture(name: string, value: unknown): boolean {
    if (value === ABSENT) return false;
    this.open().findings.captureNames.push(name);
    this.context!.captures.push([name, value]);
    return true;
  }

  private byEngine(pattern: unknown, value: unknown): boolean {
    const location = this.open();
    let rule;
    try {
      rule = fromThinroute(pattern, location);
    } catch (error) {
      this.checkWholePattern();
      throw error;
    }
    const callsPredicate = location.findings.limiter.predicates > 0;
    if (callsPredicate && this.missesByLiteral()) return false;
    this.context!.root = this.value;
    return rule.test(value, this.context!);
  }

  /**
   * A predicate's parameter type may be narrowed by a literal later in the pattern, so all literals are
   * compared before any predicate is called.
   */
  private missesByLiteral(): boolean {
    if (this.hasComparedLiterals) return false;
    this.hasComparedLiterals = true;
    return this.hasWrongLiteral(this.pattern, this.value, 0);
  }

  /**
   * It reads only the value's own fields, since a class's getter may be safe to call only after a predicate
   * has passed.
   */
  private hasWrongLiteral(pattern: unknown, value: unknown, depth: number): boolean {
    if (isPrimitive(pattern)) return !isCapture(pattern) && !isSameLiteral(pattern, value);
    if (isPrimitive(value) || !(isPlainObject(pattern) || Array.isArray(pattern))) return false;
    if (depth === LIMITS.nesting) this.checkWholePattern();
    const parts = pattern as Record<string, unknown>;
    const fields = value as Record<string, unknown>;
    for (const key in parts) {
      const isOwnField = key[0] !== '$' && Object.hasOwn(fields, key);
      if (isOwnField && this.hasWrongLiteral(parts[key], fields[key], depth + 1)) return true;
    }
    return false;
  }

  /** Throws for a bad pattern, with a pointer that starts at the top of the case. */
  private checkWholePattern(): void {
    fromThinroute(this.pattern, PatternLocation.root(`/cases/${this.position}/when`, new SizeLimiter()));
  }

  private open(): PatternLocation {
    this.context ??= new MatchContext();
    this.location ??= PatternLocation.root('', new CachingLimiter());
    return this.location;
  }
}

function isSameLiteral(pattern: unknown, value: unknown): boolean {
  if (pattern === value) return true;
  const wanted = canonical(pattern);
  const given = canonical(value);
  return wanted === given || Object.is(wanted, given);
}
