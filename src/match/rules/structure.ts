import { LimitExceededError } from '../../errors';
import { LIMITS } from '../../limits';
import { isRecord } from '../../records';
import { type Need, needsOfAll, needsOfAny, type Path, type Step } from '../lookup/needs';
import { ABSENT, fieldOf } from '../values/kinds';
import type { Attempt, Rule } from './attempt';

/* The rules that hold other rules. */

const AN_OBJECT = { expected: () => 'an object' };
const AN_ARRAY = { expected: () => 'an array' };

export class All implements Rule {
  constructor(readonly parts: Rule[]) {}

  static of(parts: Rule[]): Rule {
    return parts.length === 1 ? parts[0] : new All(parts);
  }

  test(value: unknown, attempt: Attempt): boolean {
    const { parts } = this;
    for (let i = 0; i < parts.length; i++) if (!parts[i].test(value, attempt)) return false;
    return true;
  }

  needs(path: Path): Need[] {
    return needsOfAll(this.parts, path);
  }
}

export class Any implements Rule {
  constructor(
    readonly parts: Rule[],
    private readonly operator = '$or',
  ) {}

  test(value: unknown, attempt: Attempt): boolean {
    for (const part of this.parts) if (attempt.tries(part, value)) return true;
    return attempt.fail(this, value);
  }

  expected(): string {
    return `a match for one of the ${this.parts.length} patterns of ${this.operator}`;
  }

  needs(path: Path): Need[] {
    return needsOfAny(this.parts, path);
  }
}

export class Not implements Rule {
  constructor(
    readonly part: Rule,
    /** Whether a missing key may pass. */
    readonly allowsAbsence = true,
    private readonly operator = '$not',
  ) {}

  test(value: unknown, attempt: Attempt): boolean {
    const holds = (this.allowsAbsence || value !== ABSENT) && !attempt.tries(this.part, value);
    return holds || attempt.fail(this, value);
  }

  expected(): string {
    return `a value that the pattern of ${this.operator} does not match`;
  }

  needs(): Need[] {
    return [];
  }
}

export class Field implements Rule {
  constructor(
    readonly key: string | symbol,
    readonly part: Rule,
    /** Whether the part asks about presence. Then, where an object is missing, so are its keys. */
    readonly allowsAbsence: boolean,
  ) {}

  test(value: unknown, attempt: Attempt): boolean {
    if (isRecord(value))
      return this.part.test(fieldOf(value, this.key), attempt) || attempt.failedAt(this.key);
    return (
      (value === ABSENT && this.allowsAbsence && attempt.tries(this.part, ABSENT)) ||
      attempt.fail(AN_OBJECT, value)
    );
  }

  needs(path: Path): Need[] {
    return this.part.needs(path.to(this.key));
  }
}

abstract class OnArray implements Rule {
  constructor(readonly part: Rule) {}

  test(value: unknown, attempt: Attempt): boolean {
    return Array.isArray(value) ? this.holdsFor(value, attempt) : attempt.fail(AN_ARRAY, value);
  }

  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- some subclasses need it
  needs(_path: Path): Need[] {
    return [];
  }

  protected abstract holdsFor(items: unknown[], attempt: Attempt): boolean;
}

export class Item extends OnArray {
  constructor(
    readonly key: number,
    part: Rule,
  ) {
    super(part);
  }

  protected holdsFor(items: unknown[], attempt: Attempt): boolean {
    const { key } = this;
    return this.part.test(key < items.length ? items[key] : ABSENT, attempt) || attempt.failedAt(key);
  }

  override needs(path: Path): Need[] {
    const { key } = this;
    return this.part.needs(
      path.to({ id: `${key}`, valuesIn: (value) => (Array.isArray(value) ? [value[key] as unknown] : []) }),
    );
  }
}

const ELEMENTS: Step = {
  id: 'elements',
  valuesIn: (value) => (Array.isArray(value) ? (value as unknown[]) : []),
};

export class Some extends OnArray {
  protected holdsFor(items: unknown[], attempt: Attempt): boolean {
    return items.some((item) => attempt.tries(this.part, item)) || attempt.fail(this, items);
  }

  expected(): string {
    return 'an array with a matching element';
  }

  override needs(path: Path): Need[] {
    return this.part.needs(path.to(ELEMENTS));
  }
}

export class Every extends OnArray {
  constructor(
    part: Rule,
    /** Each becomes a list, with an entry for each element. */
    private readonly captureNames: string[],
  ) {
    super(part);
  }

  protected holdsFor(items: unknown[], attempt: Attempt): boolean {
    const mark = attempt.captures.length;
    const lists = new Map(this.captureNames.map((name): [string, unknown[]] => [name, []]));
    for (let i = 0; i < items.length; i++) {
      if (!this.part.test(items[i], attempt)) return attempt.failedAt(i);
      if (lists.size === 0) continue;
      const made = attempt.captures.splice(mark);
      for (const [name, value] of made.length > 1 ? new Map(made) : made) lists.get(name)!.push(value);
      if ((attempt.gathered += Math.min(made.length, lists.size)) > LIMITS.captures)
        throw new LimitExceededError(`the captures of $every are past the limit of ${LIMITS.captures}`);
    }
    for (const list of lists) attempt.captures.push(list);
    return true;
  }
}

export class Size extends OnArray {
  constructor(
    part: Rule,
    readonly expected: () => string,
  ) {
    super(part);
  }

  protected holdsFor(items: unknown[], attempt: Attempt): boolean {
    return attempt.tries(this.part, items.length) || attempt.fail(this, items);
  }
}
