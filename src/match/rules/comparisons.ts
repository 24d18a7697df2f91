import { quote } from '../../errors';
import { isRecord } from '../../common/records';
import { equal } from '../values/equal';
import { ABSENT, describe, fieldOf } from '../values/kinds';
import { compare } from '../values/scales';
import type { MatchContext, Rule } from './rule';
import { scaleOf } from './order-leaves';

/** How two values may stand to each other. `unordered` is for unequal ones of different kinds, or of a kind with no order. */
export type Outcome = 'less' | 'equal' | 'more' | 'unordered';

export const RELATIONS: Record<string, { words: string; outcomes: Outcome[] }> = {
  $eq: { words: 'the same as', outcomes: ['equal'] },
  $ne: { words: 'anything but', outcomes: ['less', 'more', 'unordered'] },
  $gt: { words: 'more than', outcomes: ['more'] },
  $gte: { words: 'at least', outcomes: ['more', 'equal'] },
  $lt: { words: 'less than', outcomes: ['less'] },
  $lte: { words: 'at most', outcomes: ['less', 'equal'] },
};

export function outcomeOf(order: number): Outcome {
  if (Number.isNaN(order)) return 'unordered';
  if (order === 0) return 'equal';
  return order < 0 ? 'less' : 'more';
}

/** A rule that compares two values, neither of which need be known beforehand. So the index cannot help it. */
export abstract class Comparison implements Rule {
  constructor(
    protected readonly operator: string,
    /** Equal for two rules that compare the same things. */
    private readonly operands: unknown,
  ) {}

  abstract test(value: unknown, context: MatchContext): boolean;

  indexKeys(): [] {
    return [];
  }

  covers(other: Comparison): boolean {
    return (
      equal(this.operands, other.operands) &&
      RELATIONS[other.operator].outcomes.every((outcome) => this.admits(outcome)) &&
      this.takesAllKindsOf(other)
    );
  }

  protected admits(outcome: Outcome): boolean {
    return RELATIONS[this.operator].outcomes.includes(outcome);
  }

  /** Two values with no order, such as two objects, may be equal. But then neither is at least the other. */
  private takesAllKindsOf(other: Comparison): boolean {
    return other.operator !== '$eq' || this.operator === '$eq';
  }
}

/** `$compare`: the value here against the part of the whole value that a JSON Pointer names. */
export class PointerComparison extends Comparison {
  private readonly keys: string[];

  constructor(
    operator: string,
    private readonly target: string,
  ) {
    super(operator, target);
    this.keys = target
      .split('/')
      .slice(1)
      .map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));
  }

  test(value: unknown, context: MatchContext): boolean {
    const other = this.keys.reduce(partOf, context.root);
    if (value !== ABSENT && other !== ABSENT && this.holds(value, other)) return true;
    const expected = () => `${RELATIONS[this.operator].words} ${quote(this.target)} (${describe(other)})`;
    return context.fail({ expected }, value);
  }

  private holds(value: unknown, other: unknown): boolean {
    if (this.operator === '$eq' || this.operator === '$ne')
      return equal(value, other) === (this.operator === '$eq');
    const scale = scaleOf(other);
    const ordered = scale?.(value);
    return ordered !== undefined && this.admits(outcomeOf(compare(ordered, scale!(other)!)));
  }
}

function partOf(holder: unknown, key: string): unknown {
  if (!Array.isArray(holder)) return isRecord(holder) ? fieldOf(holder, key) : ABSENT;
  return /^(?:0|[1-9]\d*)$/.test(key) && Number(key) < holder.length ? holder[Number(key)] : ABSENT;
}
