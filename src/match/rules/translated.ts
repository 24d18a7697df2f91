import { isRecord } from '../../common/records';
import type { KeyChoice, Path, Step } from '../lookup/keys';
import { ABSENT, fieldOf } from '../values/kinds';
import type { MatchContext, Rule } from './rule';

/* The two rules that only the other syntaxes need. */

/** A path of another syntax, which may lead to any number of values. One of them must fit. */
export class Reach implements Rule {
  constructor(
    readonly step: Step,
    readonly part: Rule,
    /** For an explanation that comes from inside `part`. */
    private readonly key?: string,
  ) {}

  test(value: unknown, context: MatchContext): boolean {
    for (const each of this.step.valuesIn(value)) if (this.part.test(each, context)) return true;
    if (this.key !== undefined) context.failedAt(this.key);
    return false;
  }

  indexKeys(path: Path): KeyChoice[] {
    return this.part.indexKeys(path.to(this.step));
  }
}

/** Explains a translated rule's failure in the words that its author wrote. */
export class Worded implements Rule {
  constructor(
    readonly part: Rule,
    private readonly keys: string[],
    readonly expected: () => string,
  ) {}

  test(value: unknown, context: MatchContext): boolean {
    if (context.tries(this.part, value)) return true;
    if (!context.isExplaining) return false;
    // The pointer stops at an array: no one element of it is to blame.
    let depth = 0;
    for (; depth < this.keys.length && !Array.isArray(value); depth++)
      value = isRecord(value) ? fieldOf(value, this.keys[depth]) : ABSENT;
    context.fail(this, value);
    for (const key of this.keys.slice(0, depth).reverse()) context.failedAt(key);
    return false;
  }

  indexKeys(path: Path): KeyChoice[] {
    return this.part.indexKeys(path);
  }
}
