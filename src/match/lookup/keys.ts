import type { Ordered, Scale } from '../values/scales';
import { hashOf } from './hash-tables';
import { pointOf } from './range-table';
import { kindOf, type TableKey, type TextAnchor } from './table';

/** A move from a value to any number of values inside it, such as an array's elements. Equal moves have one `id`. */
export interface Step {
  id: string;
  valuesIn(value: unknown): unknown[];
}

/** The keys and steps that lead to a part of a value. An index has one object for each path, so `===` compares them. */
export class Path {
  /** How many steps on the way here may give several values. */
  readonly stepCount: number;
  /** By their key, and by the id of their step. Most paths lead no further, so these are made when first needed. */
  private children: Map<unknown, Path> | undefined;
  private reached: Map<unknown, Path> | undefined;

  constructor(
    readonly parent?: Path,
    readonly step?: string | symbol | Step,
  ) {
    this.stepCount = (parent?.stepCount ?? 0) + Number(typeof step === 'object');
  }

  to(step: string | symbol | Step): Path {
    if (typeof step === 'object') {
      this.reached ??= new Map();
      return this.childIn(this.reached, step.id, step);
    }
    this.children ??= new Map();
    return this.childIn(this.children, step, step);
  }

  private childIn(known: Map<unknown, Path>, id: unknown, step: string | symbol | Step): Path {
    if (!known.has(id)) known.set(id, new Path(this, step));
    return known.get(id)!;
  }
}

/** Something that the index can look up at one path, such as "the value at /type is 'paid'". */
export type IndexKey = TableKey & { path: Path };

/** A value that matches has at least one of these keys. A literal gives one key, and `$in` gives several. */
export type KeyChoice = IndexKey[];

export interface Indexable {
  /**
   * What the value at `path` must have if it matches. Leaving some of that out only makes the index less
   * selective.
   */
  indexKeys(path: Path): KeyChoice[];
}

// The index uses only a few choices of a case, so a huge pattern is not read to its end.
const MAX_CHOICES = 24;

export function equalsKey(path: Path, literal: unknown, foldsCase: boolean): IndexKey {
  return { path, kind: kindOf('equals', foldsCase), key: literal, sample: literal };
}

export function textKey(path: Path, anchor: TextAnchor, text: string, foldsCase: boolean): IndexKey {
  return { path, kind: kindOf(anchor, foldsCase), ...hashOf(text, anchor), sample: text };
}

/** An end that is undefined is open. */
export function rangeKey(
  path: Path,
  scale: Scale,
  from: Ordered | undefined,
  to: Ordered | undefined,
  sample: unknown,
  isSpread = false,
): IndexKey {
  const low = from === undefined ? undefined : pointOf(from);
  const high = to === undefined ? undefined : pointOf(to);
  return {
    path,
    kind: kindOf(scale, isSpread),
    key: `${String(low).length} ${typeof low} ${typeof high} ${low} ${high}`,
    low,
    high,
    sample,
  };
}

export function keysOfAll(parts: Indexable[], here: Path): KeyChoice[] {
  const choices: KeyChoice[] = [];
  for (let i = 0; i < parts.length && choices.length < MAX_CHOICES; i++) {
    for (const choice of parts[i].indexKeys(here)) {
      const at = choices.findIndex((earlier) => areTwoBounds(earlier, choice, here));
      if (at < 0) choices.push(choice);
      else choices[at] = [intersection(choices[at][0], choice[0], here)];
    }
  }
  return choices;
}

/** Whether both are single ranges that can be joined into one: on the same value, or on the elements of one array. */
function areTwoBounds(first: KeyChoice, second: KeyChoice, here: Path): boolean {
  const [a] = first;
  const [b] = second;
  if (first.length !== 1 || second.length !== 1 || !a.kind.scale || a.path !== b.path || a.kind !== b.kind)
    return false;
  return a.path.stepCount === here.stepCount || a.path.parent === here;
}

function intersection(a: IndexKey, b: IndexKey, here: Path): IndexKey {
  const low = a.low === undefined || (b.low !== undefined && b.low > a.low) ? b.low : a.low;
  const high = a.high === undefined || (b.high !== undefined && b.high < a.high) ? b.high : a.high;
  // The sample must lie at an end of the range that is left.
  const hasEndOfA = low === undefined ? high === a.high : low === a.low;
  const { sample } = hasEndOfA ? a : b;
  const isSpread = a.kind.flag || a.path.stepCount > here.stepCount;
  return rangeKey(a.path, a.kind.scale!, low, high, sample, isSpread);
}

/** A value that matches some branch has a key of that branch. So one choice from each branch, put together, is a choice for all. */
export function keysOfAny(parts: Indexable[], here: Path): KeyChoice[] {
  const branches = parts.map((part) => part.indexKeys(here));
  if (branches.some((choices) => choices.length === 0)) return [];
  const mostChoices = branches.reduce((most, choices) => Math.max(most, choices.length), 1);
  const count = Math.min(4, mostChoices);
  return Array.from({ length: count }, (_, i) => branches.flatMap((choices) => choices[i % choices.length]));
}
