import { LimitExceededError } from '../../errors';
import { MATCH_LIMITS } from '../limits';
import { isRecord } from '../../common/records';
import { type KeyChoice, keysOfAll, keysOfAny, type Path, type Step } from '../lookup/keys';
import { ABSENT, fieldOf } from '../values/kinds';
import type { MatchContext, Rule } from './rule';

/* The rules that hold other rules. */

const AN_OBJECT = { expected: () => 'an object' };
const AN_ARRAY = { expected: () => 'an array' };

export class All implements Rule {
  constructor(readonly parts: Rule[]) {}

  static of(parts: Rule[]): Rule {
    return parts.length === 1 ? parts[0] : new All(parts);
  }

  test(value: unknown, context: MatchContext): boolean {
    const { parts } = this;
    for (let i = 0; i < parts.length; i++) if (!parts[i].test(value, context)) return false;
    return true;
  }

  indexKeys(path: Path): KeyChoice[] {
    return keysOfAll(this.parts, path);
  }
}

export class Any implements Rule {
  constructor(
    readonly parts: Rule[],
    private readonly operator = '$or',
  ) {}

  test(value: unknown, context: MatchContext): boolean {
    for (const part of this.parts) if (context.tries(part, value)) return true;
    return context.fail(this, value);
  }

  expected(): string {
    return `a match for one of the ${this.parts.length} patterns of ${this.operator}`;
  }

  indexKeys(path: Path): KeyChoice[] {
    return keysOfAny(this.parts, path);
  }
}

export class Not implements Rule {
  constructor(
    readonly part: Rule,
    /** Whether a missing key may pass. */
    readonly allowsAbsence = true,
    private readonly operator = '$not',
  ) {}

  test(value: unknown, context: MatchContext): boolean {
    const holds = (this.allowsAbsence || value !== ABSENT) && !context.tries(this.part, value);
    return holds || context.fail(this, value);
  }

  expected(): string {
    return `a value that the pattern of ${this.operator} does not match`;
  }

  indexKeys(): KeyChoice[] {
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

  test(value: unknown, context: MatchContext): boolean {
    if (isRecord(value))
      return this.part.test(fieldOf(value, this.key), context) || context.failedAt(this.key);
    const holds = value === ABSENT && this.allowsAbsence && context.tries(this.part, ABSENT);
    return holds || context.fail(AN_OBJECT, value);
  }

  indexKeys(path: Path): KeyChoice[] {
    return this.part.indexKeys(path.to(this.key));
  }
}

abstract class OnArray implements Rule {
  constructor(readonly part: Rule) {}

  test(value: unknown, context: MatchContext): boolean {
    return Array.isArray(value) ? this.holdsFor(value, context) : context.fail(AN_ARRAY, value);
  }

  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- some subclasses need it
  indexKeys(_path: Path): KeyChoice[] {
    return [];
  }

  protected abstract holdsFor(items: unknown[], context: MatchContext): boolean;
}

export class Item extends OnArray {
  constructor(
    readonly key: number,
    part: Rule,
  ) {
    super(part);
  }

  protected holdsFor(items: unknown[], context: MatchContext): boolean {
    const { key } = this;
    return this.part.test(key < items.length ? items[key] : ABSENT, context) || context.failedAt(key);
  }

  override indexKeys(path: Path): KeyChoice[] {
    const { key } = this;
    return this.part.indexKeys(
      path.to({ id: `${key}`, valuesIn: (value) => (Array.isArray(value) ? [value[key] as unknown] : []) }),
    );
  }
}

const ELEMENTS: Step = {
  id: 'elements',
  valuesIn: (value) => (Array.isArray(value) ? (value as unknown[]) : []),
};

export class Some extends OnArray {
  protected holdsFor(items: unknown[], context: MatchContext): boolean {
    return items.some((item) => context.tries(this.part, item)) || context.fail(this, items);
  }

  expected(): string {
    return 'an array with a matching element';
  }

  override indexKeys(path: Path): KeyChoice[] {
    return this.part.indexKeys(path.to(ELEMENTS));
  }
}

export class Every extends OnArray {
  constructor(
    part: Rule,
    /** Each of these captures becomes a list, with an entry for each element. */
    private readonly captureNames: string[],
  ) {
    super(part);
  }

  protected holdsFor(items: unknown[], context: MatchContext): boolean {
    const mark = context.captures.length;
    const lists = new Map(this.captureNames.map((name): [string, unknown[]] => [name, []]));
    for (let i = 0; i < items.length; i++) {
      if (!this.part.test(items[i], context)) return context.failedAt(i);
      if (lists.size === 0) continue;
      context.gathered += lists.size;
      if (context.gathered > MATCH_LIMITS.captures)
        throw new LimitExceededError(`the captures of $every are past the limit of ${MATCH_LIMITS.captures}`);
      // A branch that was not taken leaves a gap, so that the lists stay in step with the elements.
      for (const list of lists.values()) list.push(null);
      for (const [name, value] of context.captures.splice(mark)) lists.get(name)![i] = value;
    }
    for (const list of lists) context.captures.push(list);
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

  protected holdsFor(items: unknown[], context: MatchContext): boolean {
    return context.tries(this.part, items.length) || context.fail(this, items);
  }
}
