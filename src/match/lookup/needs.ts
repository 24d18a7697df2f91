import type { Rule } from '../rules/attempt';
import type { Ordered, Scale } from '../values/scales';
import { pointOf } from './range-table';
import { type Atom, hashOf, kindOf, type TextPlace } from './tables';

/** A way from a value to any number of values inside it. Steps with one id do the same. */
export interface Step {
  id: string;
  valuesIn(value: unknown): unknown[];
}

/** A place in a value. One matcher has one object for each, so paths compare by identity. */
export class Path {
  /** How many steps on the way here may give several values. */
  readonly forks: number;
  private children: Map<unknown, Path> | undefined;
  private reached: Map<unknown, Path> | undefined;

  constructor(
    readonly parent?: Path,
    readonly step?: string | symbol | Step,
  ) {
    this.forks = (parent?.forks ?? 0) + Number(typeof step === 'object');
  }

  to(step: string | symbol | Step): Path {
    const known = typeof step === 'object' ? (this.reached ??= new Map()) : (this.children ??= new Map());
    const id = typeof step === 'object' ? step.id : step;
    if (!known.has(id)) known.set(id, new Path(this, step));
    return known.get(id) as Path;
  }
}

/** At least one of these must be true of the value. */
export type Need = (Atom & { path: Path })[];

// The index uses few of a case's needs, so a huge pattern is not read to its end.
const MOST_NEEDS = 24;

export function equalsAtom(path: Path, literal: unknown, foldsCase: boolean): Need[0] {
  return { path, kind: kindOf('equals', foldsCase), key: literal, sample: literal };
}

export function textAtom(path: Path, place: TextPlace, text: string, foldsCase: boolean): Need[0] {
  return { path, kind: kindOf(place, foldsCase), ...hashOf(text, place), sample: text };
}

/** An end that is undefined is open. */
export function rangeAtom(
  path: Path,
  scale: Scale,
  from: Ordered | undefined,
  to: Ordered | undefined,
  sample: unknown,
  isSpread = false,
): Need[0] {
  const [low, high] = [from, to].map((end) => (end === undefined ? end : pointOf(end)));
  return {
    path,
    kind: kindOf(scale, isSpread),
    key: `${String(low).length} ${typeof low} ${typeof high} ${low} ${high}`,
    low,
    high,
    sample,
  };
}

export function needsOfAll(parts: Rule[], here: Path): Need[] {
  const needs: Need[] = [];
  for (let i = 0; i < parts.length && needs.length < MOST_NEEDS; i++) {
    for (const need of parts[i].needs(here)) {
      const at = needs.findIndex((earlier) => areTwoBounds(earlier, need, here));
      if (at < 0) needs.push(need);
      else needs[at] = [intersection(needs[at][0], need[0], here)];
    }
  }
  return needs;
}

/** Ranges on one value, or on the values that one last step gives. */
function areTwoBounds(first: Need, second: Need, here: Path): boolean {
  const [[a], [b]] = [first, second];
  if (first.length !== 1 || second.length !== 1 || !a.kind.scale || a.path !== b.path || a.kind !== b.kind)
    return false;
  return a.path.forks === here.forks || a.path.parent === here;
}

function intersection(a: Need[0], b: Need[0], here: Path): Need[0] {
  const low = a.low === undefined || (b.low !== undefined && b.low > a.low) ? b.low : a.low;
  const high = a.high === undefined || (b.high !== undefined && b.high < a.high) ? b.high : a.high;
  const { sample } = (low ?? high) === (low === undefined ? a.high : a.low) ? a : b;
  return rangeAtom(a.path, a.kind.scale!, low, high, sample, a.kind.flag || a.path.forks > here.forks);
}

/** One need of each branch, joined, is a need of the whole. A few such choices are offered. */
export function needsOfAny(parts: Rule[], here: Path): Need[] {
  const branches = parts.map((part) => part.needs(here));
  if (branches.some((needs) => needs.length === 0)) return [];
  const choices = Math.min(
    4,
    branches.reduce((most, needs) => Math.max(most, needs.length), 1),
  );
  return Array.from({ length: choices }, (_, i) => branches.flatMap((needs) => needs[i % needs.length]));
}
