import type { Ordered } from '../values/scales';
import type { TableKey, Kind, Point, Table } from './table';

/** Rounding preserves order, and ranges include their ends, so no matching case is lost. */
export function pointOf(ordered: Ordered): Point {
  return typeof ordered === 'string' || typeof ordered === 'number' ? ordered : Number(String(ordered));
}

export function sorted(points: (Point | undefined)[]): Point[] {
  return points.filter((point) => point !== undefined).sort((a, b) => Number(a > b) - Number(a < b));
}

/** How many of the sorted points are less than this one. */
export function rank(points: Point[], point: Point): number {
  let low = 0;
  let high = points.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (points[middle] < point) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A segment tree. Its leaves are the ends of the ranges, and the gaps around them. */
export class RangeTable<Group> implements Table<Group> {
  private readonly ends: Point[];
  private readonly leaves: number;
  private readonly nodes: (Group[] | undefined)[];
  /** For each node, the nearest at or above it that has groups, or 0. */
  private readonly nearest: Int32Array;
  private readonly everything: Group[];

  constructor(
    private readonly kind: Kind,
    entries: [TableKey, Group][],
    join: (groups: Group[]) => Group[],
  ) {
    this.ends = sorted([...new Set(entries.flatMap(([{ low, high }]) => [low, high]))]);
    this.leaves = 2 * this.ends.length + 1;
    const { leaves } = this;
    const nodes = new Array<Group[] | undefined>(2 * leaves).fill(undefined);
    const addTo = (node: number, group: Group) => {
      nodes[node] ??= [];
      nodes[node].push(group);
    };
    for (const [{ low, high }, group] of entries) {
      let from = low === undefined ? leaves : this.leafOf(low);
      let to = high === undefined ? 2 * leaves : this.leafOf(high) + 1;
      // Climbs from both ends. A node whose sibling lies outside the range gets the group.
      while (from < to) {
        if (from & 1) addTo(from, group);
        if (to & 1) addTo(to - 1, group);
        from = (from + 1) >> 1;
        to >>= 1;
      }
    }
    this.nodes = nodes.map((groups) => groups && join(groups));
    this.nearest = new Int32Array(nodes.length);
    for (let node = 1; node < nodes.length; node++)
      this.nearest[node] = nodes[node] ? node : this.nearest[node >> 1];
    this.everything = kind.flag ? join(entries.map(([, group]) => group)) : [];
  }

  collect(value: unknown, isOneOfMany: boolean, found: Group[]): void {
    const ordered = this.kind.scale!(value);
    if (ordered === undefined) return;
    if (isOneOfMany && this.kind.flag) return this.everything.forEach((group) => found.push(group));
    const { nodes, nearest } = this;
    for (let node = nearest[this.leafOf(pointOf(ordered))]; node > 0; node = nearest[node >> 1])
      for (const group of nodes[node]!) found.push(group);
  }

  private leafOf(point: Point): number {
    const below = rank(this.ends, point);
    const isAtEnd = below < this.ends.length && this.ends[below] === point;
    return this.leaves + 2 * below + (isAtEnd ? 1 : 0);
  }
}
