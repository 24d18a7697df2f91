import { ExactNumber } from '../../common/exact-number';
import { equalsKey, type KeyChoice, type Path, rangeKey } from '../lookup/keys';
import { instantOf } from '../values/dates';
import { equal } from '../values/equal';
import { ABSENT, canonical, describe, foldCase, isInteger, isPrimitive, typeOf } from '../values/kinds';
import type { MatchContext, Rule } from './rule';

/* The rules that look at one value. None holds for a key that is missing. */

export abstract class Leaf implements Rule {
  test(value: unknown, context: MatchContext): boolean {
    return (value !== ABSENT && this.holds(value)) || context.fail(this, value);
  }

  /* eslint-disable @typescript-eslint/no-unused-vars -- for the subclasses that know more */
  indexKeys(_path: Path): KeyChoice[] {
    return [];
  }

  /** Whether this is certain to hold wherever the other does. */
  covers(_other: Leaf): boolean {
    return false;
  }
  /* eslint-enable @typescript-eslint/no-unused-vars */

  /** The `$type` of every value that it holds for, if they have one. */
  get type(): string | undefined {
    return undefined;
  }

  abstract holds(value: unknown): boolean;
  abstract expected(): string;
}

export class Present extends Leaf {
  constructor(private readonly captureName?: string) {
    super();
  }

  override test(value: unknown, context: MatchContext): boolean {
    if (value !== ABSENT && this.captureName !== undefined) context.captures.push([this.captureName, value]);
    return super.test(value, context);
  }

  holds(): boolean {
    return true;
  }

  expected(): string {
    return 'a value';
  }
}

export const PRESENT = new Present();

export const MISSING: Rule & { expected(): string } = {
  test: (value, context) => value === ABSENT || context.fail(MISSING, value),
  expected: () => 'nothing',
  indexKeys: () => [],
};

/** A test that is known only by its function. Two with equal signatures are the same test. */
export class Check extends Leaf {
  constructor(
    readonly expected: () => string,
    readonly holds: (value: unknown) => boolean,
    private readonly signature?: unknown,
  ) {
    super();
  }

  override covers(other: Leaf): boolean {
    return this.signature !== undefined && other instanceof Check && equal(this.signature, other.signature);
  }
}

/** A caller's own function, which only matching may call. */
export class Predicate extends Check {
  constructor(predicate: (value: unknown) => unknown) {
    super(
      () => `a value that ${predicate.name || 'the predicate'} accepts`,
      (value) => Boolean(predicate(value)),
    );
  }
}

export class OfType extends Leaf {
  constructor(
    private readonly name: string,
    private readonly words = `type ${name}`,
  ) {
    super();
  }

  holds(value: unknown): boolean {
    return this.name === 'integer' ? isInteger(value) : typeOf(value) === this.name;
  }

  expected(): string {
    return this.words;
  }

  override get type(): string {
    return this.name;
  }

  override covers({ type }: Leaf): boolean {
    return type === this.name || (type === 'integer' && this.name === 'number');
  }
}

export class Equals extends Leaf {
  private readonly literal: unknown;

  constructor(readonly wanted: unknown) {
    super();
    this.literal = canonical(wanted);
  }

  holds(value: unknown): boolean {
    const { literal } = this;
    if (value === literal) return true;
    if (isPrimitive(literal) && !Number.isNaN(literal)) return canonical(value) === literal;
    return equal(literal, value);
  }

  expected(): string {
    const type = typeOf(this.literal);
    return isPrimitive(this.literal) || type === 'number'
      ? describe(this.wanted)
      : `exactly the given ${type}`;
  }

  override indexKeys(path: Path): KeyChoice[] {
    const { literal } = this;
    const instant = instantOf(literal);
    if (Number.isFinite(instant)) return [[rangeKey(path, instantOf, instant, instant, literal)]];
    return isPrimitive(literal) ? [[equalsKey(path, literal, false)]] : [];
  }

  override covers(other: Leaf): boolean {
    return other instanceof Equals && equal(this.literal, other.literal);
  }
}

export class OneOf extends Leaf {
  private readonly primitives = new Set<unknown>();
  private readonly longNumbers = new Set<string>();
  private readonly others: unknown[] = [];

  constructor(
    readonly options: unknown[],
    readonly foldsCase = false,
  ) {
    super();
    for (const option of options) {
      const plain = this.plain(option);
      if (isPrimitive(plain)) this.primitives.add(plain);
      else if (plain instanceof ExactNumber) this.longNumbers.add(plain.normalForm);
      else this.others.push(plain);
    }
  }

  holds(value: unknown): boolean {
    const plain = this.plain(value);
    if (isPrimitive(plain)) return this.primitives.has(plain);
    if (plain instanceof ExactNumber) return this.longNumbers.has(plain.normalForm);
    return this.others.some((other) => equal(other, plain));
  }

  expected(): string {
    const { options } = this;
    return `one of [${options.slice(0, 5).map(describe).join(', ')}${options.length > 5 ? ', …' : ''}]`;
  }

  override indexKeys(path: Path): KeyChoice[] {
    if (this.others.length + this.longNumbers.size > 0) return [];
    return [Array.from(this.primitives, (literal) => equalsKey(path, literal, this.foldsCase))];
  }

  override covers(other: Leaf): boolean {
    const options =
      other instanceof OneOf && (this.foldsCase || !other.foldsCase) ? other.options : undefined;
    return options?.every((option) => this.holds(option)) ?? false;
  }

  private plain(value: unknown): unknown {
    const plain = canonical(value);
    return this.foldsCase && typeof plain === 'string' ? foldCase(plain) : plain;
  }
}
