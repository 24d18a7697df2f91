import { spend } from '../../effort';
import { ExactNumber } from '../../exact-number';
import { equalsAtom, type Need, type Path, rangeAtom } from '../lookup/needs';
import { readAddress } from '../values/addresses';
import { equal } from '../values/equal';
import {
  ABSENT,
  asString,
  canonical,
  describe,
  foldCase,
  isInteger,
  isPrimitive,
  typeOf,
} from '../values/kinds';
import { ADDRESSES, compare, DATES, NUMBERS, type Ordered, type Scale, STRINGS } from '../values/scales';
import type { Attempt, Rule } from './attempt';

/* The rules that look at one value. None holds for a key that is missing. */

export abstract class Leaf implements Rule {
  test(value: unknown, attempt: Attempt): boolean {
    spend(typeof value === 'string' ? 0.3 + value.length / 100 : 0.3);
    return (value !== ABSENT && this.holds(value)) || attempt.fail(this, value);
  }

  /* eslint-disable @typescript-eslint/no-unused-vars -- for the subclasses that know more */
  needs(_path: Path): Need[] {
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

  override test(value: unknown, attempt: Attempt): boolean {
    if (value !== ABSENT && this.captureName !== undefined) attempt.captures.push([this.captureName, value]);
    return super.test(value, attempt);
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
  test: (value, attempt) => value === ABSENT || attempt.fail(MISSING, value),
  expected: () => 'nothing',
  needs: () => [],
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
    return isPrimitive(literal) && literal === literal ? canonical(value) === literal : equal(literal, value);
  }

  expected(): string {
    const type = typeOf(this.literal);
    return isPrimitive(this.literal) || type === 'number'
      ? describe(this.wanted)
      : `exactly the given ${type}`;
  }

  override needs(path: Path): Need[] {
    return isPrimitive(this.literal) ? [[equalsAtom(path, this.literal, false)]] : [];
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
    spend(options.length / 5);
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

  override needs(path: Path): Need[] {
    if (this.others.length + this.longNumbers.size > 0) return [];
    return [Array.from(this.primitives, (literal) => equalsAtom(path, literal, this.foldsCase))];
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

export const BOUNDS = {
  $gt: { words: 'more than', side: 1, isStrict: true },
  $gte: { words: 'at least', side: 1, isStrict: false },
  $lt: { words: 'less than', side: -1, isStrict: true },
  $lte: { words: 'at most', side: -1, isStrict: false },
};

const TYPE_OF_SCALE = new Map([
  [NUMBERS, 'number'],
  [STRINGS, 'string'],
  [DATES, 'date'],
]);

/** The scale that a bound's own kind gives. */
export function scaleOf(operand: unknown): Scale | undefined {
  for (const scale of TYPE_OF_SCALE.keys()) if (scale(operand) !== undefined) return scale;
  return undefined;
}

export class Bound extends Leaf {
  private readonly limit: Ordered;

  constructor(
    private readonly kind: (typeof BOUNDS)['$gt'],
    private readonly operand: unknown,
    private readonly scale: Scale,
  ) {
    super();
    this.limit = scale(operand)!;
  }

  holds(value: unknown): boolean {
    const place = this.scale(value);
    return place !== undefined && this.admits(place, this.kind.isStrict);
  }

  expected(): string {
    return `${this.kind.words} ${describe(this.operand)}`;
  }

  override get type(): string | undefined {
    return TYPE_OF_SCALE.get(this.scale);
  }

  override needs(path: Path): Need[] {
    const { scale, limit, operand } = this;
    const [low, high] = this.kind.side > 0 ? [limit] : [undefined, limit];
    return Number.isNaN(limit) ? [] : [[rangeAtom(path, scale, low, high, operand)]];
  }

  override covers(other: Leaf): boolean {
    if (!(other instanceof Bound) || other.scale !== this.scale || other.kind.side !== this.kind.side)
      return false;
    return this.admits(other.limit, this.kind.isStrict && !other.kind.isStrict);
  }

  private admits(place: Ordered, isStrict: boolean): boolean {
    const order = compare(place, this.limit) * this.kind.side;
    return order > 0 || (order === 0 && !isStrict);
  }
}

export class Network extends Leaf {
  constructor(
    private readonly text: string,
    private readonly range: { low: string; high: string; isIPv4: boolean },
    /** Whether ::ffff:192.0.2.1 counts as 192.0.2.1. */
    private readonly takesMapped: boolean,
  ) {
    super();
  }

  holds(value: unknown): boolean {
    const { low, high, isIPv4 } = this.range;
    const address = readAddress(asString(value) ?? '');
    const isOfFamily = address && (address.isIPv4 === isIPv4 || (isIPv4 && this.takesMapped));
    return Boolean(isOfFamily && address.point >= low && address.point <= high);
  }

  expected(): string {
    return `an address in ${this.text}`;
  }

  override get type(): string {
    return 'string';
  }

  override needs(path: Path): Need[] {
    return [[rangeAtom(path, ADDRESSES, this.range.low, this.range.high, this.text.split('/')[0])]];
  }

  override covers(other: Leaf): boolean {
    const { low, high, isIPv4 } = this.range;
    return (
      other instanceof Network &&
      other.range.isIPv4 === isIPv4 &&
      other.range.low >= low &&
      other.range.high <= high
    );
  }
}
