import { MatchContext, type Rule } from '../rules/rule';
import { Comparison } from '../rules/comparisons';
import { Equals, Leaf, OfType, OneOf, Predicate, Present } from '../rules/leaves';
import { All, Any, Every, Field, Item, Not, Size, Some } from '../rules/structure';
import { Expression } from '../rules/text-leaves';
import { Reach, Worded } from '../rules/translated';
import { Search } from '../syntax/eventbridge/search';
import { isWiderPlan } from '../syntax/eventbridge/search-plan';
import { ABSENT, canonical, isPrimitive } from '../values/kinds';

const HOLDERS = [Field, Item, Some, Every, Size, Reach];

/**
 * Proves that one rule holds wherever another does. Once its allowance of steps is used up, it proves nothing
 * more.
 */
export class Prover {
  constructor(private stepsLeft: number) {}

  get canGoOn(): boolean {
    return this.stepsLeft > 0;
  }

  /** Counts steps that are about to be taken, and says whether the allowance covers them. */
  take(steps: number): boolean {
    this.stepsLeft -= steps;
    return this.canGoOn;
  }

  /** `isThere` says that the value cannot be a missing key. */
  covers(wide: Rule, narrow: Rule, isThere = false): boolean {
    this.stepsLeft--;
    if (wide === narrow && !(wide instanceof Predicate)) return true;
    if (!this.canGoOn) return false;
    if (wide instanceof Worded) return this.covers(wide.part, narrow, isThere);
    if (narrow instanceof Worded) return this.covers(wide, narrow.part, isThere);
    if (wide instanceof Present) return isThere || !narrow.test(ABSENT, new MatchContext());
    if (wide instanceof All) return wide.parts.every((part) => this.covers(part, narrow, isThere));
    if (narrow instanceof Any) return narrow.parts.every((part) => this.covers(wide, part, isThere));

    const literals = literalsOf(narrow);
    this.stepsLeft -= (literals?.length ?? 0) / 10;
    const size = literals ? this.sizeOf(wide) : Infinity;
    if (literals && size < Infinity) {
      const stepsFor = (literal: unknown) =>
        size * (typeof literal === 'string' ? 1 + literal.length / 100 : 1);
      return literals.every(
        (literal) => this.take(stepsFor(literal)) && wide.test(literal, new MatchContext()),
      );
    }
    if (wide instanceof Any && wide.parts.some((part) => this.covers(part, narrow, isThere))) return true;
    if (narrow instanceof Search) return this.coversSearch(wide, narrow, isThere);
    if (narrow instanceof All)
      return narrow.parts.some((part) => this.canGoOn && this.covers(wide, part, isThere));
    if (wide instanceof Not) {
      const agreeOnAbsence =
        narrow instanceof Not && (isThere || wide.allowsAbsence || !narrow.allowsAbsence);
      return agreeOnAbsence && this.covers(narrow.part, wide.part, isThere);
    }
    if (wide instanceof Comparison) return narrow instanceof Comparison && wide.covers(narrow);
    if (wide instanceof Leaf)
      return narrow instanceof Leaf ? wide.covers(narrow) : coversArrays(wide, narrow);
    const holder = HOLDERS.find((kind) => wide instanceof kind && narrow instanceof kind);
    if (!holder) return false;
    const outer = wide as InstanceType<typeof holder>;
    const inner = narrow as InstanceType<typeof holder>;
    if (outer instanceof Field && !isThere && !outer.allowsAbsence && (inner as Field).allowsAbsence)
      return false;
    return keyOf(outer) === keyOf(inner) && this.covers(outer.part, inner.part);
  }

  private coversSearch(wide: Rule, { plan }: Search, isThere: boolean): boolean {
    if (!(wide instanceof Search)) return this.covers(wide, plan.needs, isThere);
    return this.take(plan.steps.length) && isWiderPlan(wide.plan, plan, (a, b) => this.covers(a, b, true));
  }

  /** How many steps a test of the rule takes. It is Infinity for one that must not run here: a caller's predicate, or a comparison, which needs the whole value. */
  private sizeOf(rule: Rule): number {
    if (!this.take(1) || rule instanceof Predicate || rule instanceof Comparison) return Infinity;
    if (rule instanceof Expression) return rule.regex.size.instructions;
    const { part, parts = part ? [part] : [] } = rule as { part?: Rule; parts?: Rule[] };
    let size = 1;
    for (let i = 0; i < parts.length && size < Infinity; i++) size += this.sizeOf(parts[i]);
    return size;
  }
}

/** All the values that a rule holds for, if they are a few primitives. */
function literalsOf(rule: Rule): unknown[] | undefined {
  const options = optionsOf(rule);
  if (!options || options.length > 1000) return undefined;
  const literals = options.map(canonical);
  return literals.every(isPrimitive) ? literals : undefined;
}

function optionsOf(rule: Rule): unknown[] | undefined {
  if (rule instanceof Equals) return [rule.wanted];
  return rule instanceof OneOf && !rule.foldsCase ? rule.options : undefined;
}

function coversArrays(wide: Leaf, narrow: Rule): boolean {
  return (
    wide instanceof OfType &&
    wide.type === 'array' &&
    [Item, Some, Every, Size].some((kind) => narrow instanceof kind)
  );
}

function keyOf(rule: Rule): unknown {
  return rule instanceof Reach ? rule.step.id : (rule as Partial<Field>).key;
}
