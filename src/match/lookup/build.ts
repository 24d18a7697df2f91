import type { Need, Path, Step } from './needs';
import { rank, sorted } from './range-table';
import { type Atom, type Kind, type Point, type Table, tableOf } from './tables';

/** Positions of cases in ascending order, or a fork that narrows them down. */
export type Group = number[] | Fork;

export interface Fork {
  /** The cases that no table holds. */
  rest: number[];
  root: Branch;
  branches: Map<Path, Branch>;
}

/** The tables for one place in a value, and the ways on from there. */
export interface Branch {
  tables: Table<Group>[];
  keys: (string | symbol)[];
  fields: Map<string | symbol, Branch>;
  steps: [Step, Branch][];
}

export interface Entry {
  position: number;
  needs: Need[];
}

const WORTH_INDEXING = 4;
const MAX_DEPTH = 8;

/** Files each case under its rarest need. Cases that share that need are filed again, by their others. */
export function buildIndex(entries: Entry[], root: Path): Group {
  // A case goes under every atom of its need, so the tree could grow without bound.
  let budget = 100_000 + 4 * atomsIn(entries);

  function build(members: Entry[], depth: number): Group {
    const atoms =
      members.length < WORTH_INDEXING || depth === MAX_DEPTH || budget <= 0 ? 0 : atomsIn(members);
    if (atoms === 0) return members.map(({ position }) => position);
    budget -= atoms;
    const census = new Ledger();
    for (const member of members) for (const need of member.needs) census.add(need, member);

    const [filed, rest] = [new Ledger(), [] as number[]];
    for (const { position, needs } of members) {
      const crowds = needs.map((need) => need.reduce((total, atom) => total + census.crowdOf(atom), 0));
      const best = crowds.indexOf(Math.min(...crowds));
      if (best < 0) rest.push(position);
      else filed.add(needs[best], { position, needs: needs.toSpliced(best, 1) });
    }

    const fork: Fork = { rest, root: newBranch(), branches: new Map() };
    fork.branches.set(root, fork.root);
    for (const [path, pages] of filed.pages) {
      for (const [kind, { rows }] of pages) {
        const groups = [...rows.values()].flatMap(({ atoms, members }) => {
          const group = build(members, depth + 1);
          return atoms.map((atom): [Atom, Group] => [atom, group]);
        });
        branchAt(fork, path).tables.push(tableOf(kind, groups, join));
      }
    }
    return fork;
  }

  return build(entries, 0);
}

function atomsIn(entries: Entry[]): number {
  let atoms = 0;
  for (const { needs } of entries) for (const need of needs) atoms += need.length;
  return atoms;
}

function newBranch(): Branch {
  return { tables: [], keys: [], fields: new Map(), steps: [] };
}

function branchAt(fork: Fork, path: Path): Branch {
  if (!fork.branches.has(path)) {
    const [parent, branch, step] = [branchAt(fork, path.parent!), newBranch(), path.step!];
    if (typeof step === 'object') parent.steps.push([step, branch]);
    else parent.fields.set(parent.keys[parent.keys.push(step) - 1], branch);
    fork.branches.set(path, branch);
  }
  return fork.branches.get(path)!;
}

/** Plain lists become one, so that a look-up has few to merge. */
function join(groups: Group[]): Group[] {
  if (groups.length === 1) return groups;
  const positions = groups.flatMap((group) => (Array.isArray(group) ? group : []));
  return [[...new Set(positions)].sort((a, b) => a - b), ...groups.filter((group) => !Array.isArray(group))];
}

interface Page {
  /** `atoms` has one, unless texts of different lengths share a hash. */
  rows: Map<unknown, { atoms: Atom[]; members: Entry[] }>;
  ends?: { lows: Point[]; highs: Point[]; count: number };
}

/** Cases by the path, kind and key of their atoms. */
class Ledger {
  readonly pages = new Map<Path, Map<Kind, Page>>();

  add(need: Need, member: Entry): void {
    for (const atom of need) {
      const { rows } = this.pageOf(atom);
      const row = rows.get(atom.key);
      if (!row) rows.set(atom.key, { atoms: [atom], members: [member] });
      else if (row.members.at(-1) !== member) row.members.push(member);
      if (row?.atoms.every(({ length }) => length !== atom.length)) row.atoms.push(atom);
    }
  }

  /** About how many cases a value that has this atom would bring up. */
  crowdOf(atom: Need[0]): number {
    const page = this.pageOf(atom);
    const { length } = page.rows.get(atom.key)!.members;
    // A few letters are found in many texts, and a search for them is the slowest look-up.
    if (!atom.kind.scale)
      return atom.kind.place
        ? length * (atom.kind.place === 'anywhere' ? 2 + 16 / atom.length! : 1.5)
        : length;
    if (!page.ends) {
      const all = [...page.rows.values()].flatMap(({ atoms, members }) => members.map(() => atoms[0]));
      page.ends = {
        lows: sorted(all.map(({ low }) => low)),
        highs: sorted(all.map(({ high }) => high)),
        count: all.length,
      };
    }
    const { lows, highs, count } = page.ends;
    const above = atom.high === undefined ? 0 : lows.length - rank(lows, atom.high);
    const below = atom.low === undefined ? 0 : rank(highs, atom.low);
    return Math.max(length, count - above - below) + 1;
  }

  private pageOf({ path, kind }: Need[0]): Page {
    const pages = this.pages.get(path) ?? this.pages.set(path, new Map()).get(path)!;
    return pages.get(kind) ?? pages.set(kind, { rows: new Map() }).get(kind)!;
  }
}
