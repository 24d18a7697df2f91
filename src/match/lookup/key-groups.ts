import type { IndexKey, KeyChoice, Path } from './keys';
import { rank, sorted } from './range-table';
import type { Kind, Point, TableKey } from './table';

export interface IndexedCase {
  /** Its number in the list of cases. */
  position: number;
  choices: KeyChoice[];
}

/** The cases that share a key. `keys` has just that one, unless texts of different lengths share a hash. */
interface Row {
  keys: TableKey[];
  cases: IndexedCase[];
}

/** The rows for one path and kind, from which one table is made. */
interface Draft {
  rows: Map<unknown, Row>;
  /** For ranges: the sorted ends, one for each case. */
  ends?: { lows: Point[]; highs: Point[]; count: number };
}

/** Cases, grouped by their index keys. */
export class KeyGroups {
  private readonly drafts = new Map<Path, Map<Kind, Draft>>();

  add(choice: KeyChoice, added: IndexedCase): void {
    for (const key of choice) {
      const { rows } = this.draftFor(key);
      const row = rows.get(key.key);
      if (!row) rows.set(key.key, { keys: [key], cases: [added] });
      else if (row.cases.at(-1) !== added) row.cases.push(added);
      if (row?.keys.every(({ length }) => length !== key.length)) row.keys.push(key);
    }
  }

  *tables(): Generator<{ path: Path; kind: Kind; rows: Row[] }> {
    for (const [path, byKind] of this.drafts)
      for (const [kind, { rows }] of byKind) yield { path, kind, rows: [...rows.values()] };
  }

  /** About how many cases a value with this key would have to be tried on. Slower look-ups count for more. */
  costOf(key: IndexKey): number {
    const draft = this.draftFor(key);
    const sharing = draft.rows.get(key.key)!.cases.length;
    const { scale, anchor } = key.kind;
    if (scale) return Math.max(sharing, countOverlapping(draft, key)) + 1;
    // A short text is found in many strings, and searching for it is the slowest look-up.
    if (anchor === 'anywhere') return sharing * (2 + 16 / key.length!);
    return anchor ? sharing * 1.5 : sharing;
  }

  private draftFor({ path, kind }: IndexKey): Draft {
    if (!this.drafts.has(path)) this.drafts.set(path, new Map());
    const byKind = this.drafts.get(path)!;
    if (!byKind.has(kind)) byKind.set(kind, { rows: new Map() });
    return byKind.get(kind)!;
  }
}

/** How many cases have a range that lies neither wholly above nor wholly below this one. */
function countOverlapping(draft: Draft, { low, high }: TableKey): number {
  if (!draft.ends) {
    const ranges = [...draft.rows.values()].flatMap(({ keys, cases }) => cases.map(() => keys[0]));
    const lows = sorted(ranges.map((each) => each.low));
    const highs = sorted(ranges.map((each) => each.high));
    draft.ends = { lows, highs, count: ranges.length };
  }
  const { lows, highs, count } = draft.ends;
  const above = high === undefined ? 0 : lows.length - rank(lows, high);
  const below = low === undefined ? 0 : rank(highs, low);
  return count - above - below;
}
