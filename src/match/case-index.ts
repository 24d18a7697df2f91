import { addToGroup } from '../records';
import type { Requirement } from './site';
import { ABSENT, canonical } from './values';

interface Indexable {
  position: number;
  requirements: Requirement[];
}

/** The cases that need a literal at `path`, by that literal, and the rest. */
interface Fork<T> {
  path: Requirement['path'];
  byLiteral: Map<unknown, Node<T>>;
  rest: Node<T>;
}

type Node<T> = T[] | Fork<T>;

const WORTH_INDEXING = 4;
const MAX_DEPTH = 16;

/** A decision tree over the cases' literal fields. It only rules cases out: their tests still decide. */
export class CaseIndex<T extends Indexable> {
  private readonly root: Node<T>;
  /** A case with `$in` goes under each of its literals, so the tree could grow without bound. */
  private budget: number;

  constructor(cases: T[]) {
    this.budget = 100_000 + 4 * sizeOf(cases);
    this.root = this.build(cases, []);
  }

  /** Calls `visit` with the cases that may match, in their order, until it gives a result. */
  find<R>(value: unknown, visit: (candidate: T, value: unknown) => R | undefined): R | undefined {
    const lists: T[][] = [];
    collect(this.root, value, lists);
    if (lists.length !== 1) return findInMerged(lists, value, visit);
    for (const candidate of lists[0]) {
      const result = visit(candidate, value);
      if (result !== undefined) return result;
    }
    return undefined;
  }

  private build(cases: T[], used: string[]): Node<T> {
    if (cases.length < WORTH_INDEXING || used.length === MAX_DEPTH || this.budget <= 0) return cases;
    this.budget -= sizeOf(cases);
    const best = bestSplit(cases, used);
    if (!best) return cases;
    const below = (subset: T[]) => this.build(subset, [...used, best.id]);
    return {
      path: best.path,
      rest: below(cases.filter((candidate) => !best.members.has(candidate))),
      byLiteral: new Map([...best.groups].map(([literal, group]) => [literal, below(group)])),
    };
  }
}

interface Split<T> {
  id: string;
  path: Requirement['path'];
  members: Set<T>;
  groups: Map<unknown, T[]>;
  /** How many cases a value that hits one of the groups is spared, on average. */
  spared: number;
}

function bestSplit<T extends Indexable>(cases: T[], used: string[]): Split<T> | undefined {
  const splits = new Map<string, Split<T>>();
  for (const candidate of cases) {
    for (const { path, literals } of candidate.requirements) {
      const id = JSON.stringify(path);
      const split = splits.get(id) ?? {
        id,
        path,
        members: new Set(),
        groups: new Map<unknown, T[]>(),
        spared: 0,
      };
      if (used.includes(id) || split.members.has(candidate)) continue;
      splits.set(id, split);
      split.members.add(candidate);
      for (const literal of literals) addToGroup(split.groups, literal, candidate);
    }
  }
  let best: Split<T> | undefined;
  for (const split of splits.values()) {
    const placed = [...split.groups.values()].reduce((total, group) => total + group.length, 0);
    split.spared = split.members.size - placed / (split.groups.size + 1);
    if (split.spared > (best?.spared ?? 1)) best = split;
  }
  return best;
}

function sizeOf(cases: Indexable[]): number {
  let size = cases.length;
  for (const { requirements } of cases) for (const { literals } of requirements) size += literals.length;
  return size;
}

function collect<T>(node: Node<T>, value: unknown, lists: T[][]): void {
  for (; !Array.isArray(node); node = node.rest) {
    const branch = node.byLiteral.get(canonical(valueAt(value, node.path)));
    if (branch) collect(branch, value, lists);
  }
  if (node.length > 0) lists.push(node);
}

function valueAt(value: unknown, path: Requirement['path']): unknown {
  for (const key of path) {
    if (typeof value !== 'object' || value === null) return ABSENT;
    value = (value as Record<string, unknown>)[key];
  }
  return value;
}

function findInMerged<T extends Indexable, R>(
  lists: T[][],
  value: unknown,
  visit: (candidate: T, value: unknown) => R | undefined,
): R | undefined {
  const cursors = lists.map(() => 0);
  for (;;) {
    let earliest = -1;
    let position = Infinity;
    for (let i = 0; i < lists.length; i++) {
      if (cursors[i] < lists[i].length && lists[i][cursors[i]].position < position) {
        position = lists[i][cursors[i]].position;
        earliest = i;
      }
    }
    if (earliest < 0) return undefined;
    const result = visit(lists[earliest][cursors[earliest]++], value);
    if (result !== undefined) return result;
  }
}
