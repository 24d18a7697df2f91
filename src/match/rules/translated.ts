import { isRecord } from '../../records';
import type { Need, Path, Step } from '../lookup/needs';
import { ABSENT, fieldOf } from '../values/kinds';
import type { Attempt, Rule } from './attempt';

/* The two rules that only the other syntaxes need. */

/** A path of another syntax, which may lead to any number of values. One of them must fit. */
export class Reach implements Rule {
  constructor(
    readonly step: Step,
    readonly part: Rule,
    /** For an explanation that comes from inside `part`. */
    private readonly key?: string,
  ) {}

  test(value: unknown, attempt: Attempt): boolean {
    for (const each of this.step.valuesIn(value)) if (this.part.test(each, attempt)) return true;
    return this.key !== undefined && attempt.failedAt(this.key);
  }

  needs(path: Path): Need[] {
    return this.part.needs(path.to(this.step));
  }
}

/** Explains a translated rule's failure in the words that its author wrote. */
export class Worded implements Rule {
  constructor(
    readonly part: Rule,
    private readonly keys: string[],
    readonly expected: () => string,
  ) {}

  test(value: unknown, attempt: Attempt): boolean {
    if (attempt.tries(this.part, value)) return true;
    if (!attempt.isExplaining) return false;
    // The pointer stops at an array: no one element of it is to blame.
    let depth = 0;
    for (; depth < this.keys.length && !Array.isArray(value); depth++)
      value = isRecord(value) ? fieldOf(value, this.keys[depth]) : ABSENT;
    attempt.fail(this, value);
    while (depth > 0) attempt.failedAt(this.keys[--depth]);
    return false;
  }

  needs(path: Path): Need[] {
    return this.part.needs(path);
  }
}
