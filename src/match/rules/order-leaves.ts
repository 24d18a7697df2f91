import { type KeyChoice, type Path, rangeKey } from '../lookup/keys';
import { readAddress } from '../values/addresses';
import { asString, describe } from '../values/kinds';
import { ADDRESSES, compare, DATES, NUMBERS, type Ordered, type Scale, STRINGS } from '../values/scales';
import { Leaf } from './leaves';

export const BOUNDS = {
  $gt: { words: 'more than', side: 1, isStrict: true },
  $gte: { words: 'at least', side: 1, isStrict: false },
  $lt: { words: 'less than', side: -1, isStrict: true },
  $lte: { words: 'at most', side: -1, isStrict: false },
};

export type BoundKind = (typeof BOUNDS)['$gt'];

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
    private readonly kind: BoundKind,
    private readonly operand: unknown,
    private readonly scale: Scale,
  ) {
    super();
    this.limit = scale(operand)!;
  }

  holds(value: unknown): boolean {
    const ordered = this.scale(value);
    return ordered !== undefined && this.admits(ordered, this.kind.isStrict);
  }

  expected(): string {
    return `${this.kind.words} ${describe(this.operand)}`;
  }

  override get type(): string | undefined {
    return TYPE_OF_SCALE.get(this.scale);
  }

  override indexKeys(path: Path): KeyChoice[] {
    const { scale, limit, operand } = this;
    if (Number.isNaN(limit)) return [];
    const low = this.kind.side > 0 ? limit : undefined;
    const high = this.kind.side > 0 ? undefined : limit;
    return [[rangeKey(path, scale, low, high, operand)]];
  }

  override covers(other: Leaf): boolean {
    if (!(other instanceof Bound) || other.scale !== this.scale || other.kind.side !== this.kind.side)
      return false;
    return this.admits(other.limit, this.kind.isStrict && !other.kind.isStrict);
  }

  private admits(ordered: Ordered, isStrict: boolean): boolean {
    const order = compare(ordered, this.limit) * this.kind.side;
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

  override indexKeys(path: Path): KeyChoice[] {
    return [[rangeKey(path, ADDRESSES, this.range.low, this.range.high, this.text.split('/')[0])]];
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
