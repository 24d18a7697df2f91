import { EqualsTable, TextTable } from './hash-tables';
import { type IndexedCase, KeyGroups } from './key-groups';
import type { Path, Step } from './keys';
import { RangeTable } from './range-table';
import type { Kind, Table, TableKey } from './table';

/* Builds the index that case-index.ts describes. */

/** Case numbers in ascending order or, if there are many, an index of them. */
export type Group = number[] | IndexNode;

export interface IndexNode {
  /** The cases that have no key left, and so must always be tried. */
  rest: number[];
  root: Branch;
  branches: Map<Path, Branch>;
}

/** The tables for one path, and the paths that go on from it. */
export interface Branch {
  tables: Table<Group>[];
  /** The names in `fields`, as a list, which is quicker to go through. */
  keys: (string | symbol)[];
  fields: Map<string | symbol, Branch>;
  steps: [Step, Branch][];
}

const WORTH_INDEXING = 4;
const MAX_DEPTH = 8;

export function buildIndex(cases: IndexedCase[], rootPath: Path): Group {
  return new IndexBuilder(rootPath, cases).groupOf(cases, 0);
}

class IndexBuilder {
  /** A case is filed under every key of its choice, so without this allowance the tree could grow without bound. */
  private keysLeft: number;

  constructor(
    private readonly rootPath: Path,
    cases: IndexedCase[],
  ) {
    const keyCount = countKeys(cases);
    // The allowance follows the size of the cases, so that a few of them are always quick to index.
    this.keysLeft = 4 * keyCount + Math.min(100_000, 16 * keyCount);
  }

  groupOf(cases: IndexedCase[], depth: number): Group {
    const isWorthIndexing = cases.length >= WORTH_INDEXING && depth < MAX_DEPTH && this.keysLeft > 0;
    const keyCount = isWorthIndexing ? countKeys(cases) : 0;
    if (keyCount === 0) return cases.map(({ position }) => position);
    this.keysLeft -= keyCount;

    const { filed, rest } = fileUnderRarestKeys(cases);
    const root = newBranch();
    const node: IndexNode = { rest, root, branches: new Map([[this.rootPath, root]]) };
    for (const { path, kind, rows } of filed.tables()) {
      const entries = rows.flatMap((row) => {
        const group = this.groupOf(row.cases, depth + 1);
        return row.keys.map((key): [TableKey, Group] => [key, group]);
      });
      branchAt(node, path).tables.push(tableOf(kind, entries));
    }
    return node;
  }
}

/** Each filed case keeps its other choices, for the next level of the index. `rest` are the cases with none. */
function fileUnderRarestKeys(cases: IndexedCase[]): { filed: KeyGroups; rest: number[] } {
  const all = new KeyGroups();
  for (const each of cases) for (const choice of each.choices) all.add(choice, each);

  const filed = new KeyGroups();
  const rest: number[] = [];
  for (const { position, choices } of cases) {
    const costs = choices.map((choice) => choice.reduce((total, key) => total + all.costOf(key), 0));
    const best = costs.indexOf(Math.min(...costs));
    if (best < 0) rest.push(position);
    else filed.add(choices[best], { position, choices: choices.toSpliced(best, 1) });
  }
  return { filed, rest };
}

function countKeys(cases: IndexedCase[]): number {
  let count = 0;
  for (const { choices } of cases) for (const choice of choices) count += choice.length;
  return count;
}

function tableOf(kind: Kind, entries: [TableKey, Group][]): Table<Group> {
  if (kind.scale) return new RangeTable(kind, entries, joinLists);
  return kind.anchor ? new TextTable(kind, entries) : new EqualsTable(kind, entries);
}

/** Makes one list of the groups that are lists, so that a look-up has few to merge. */
function joinLists(groups: Group[]): Group[] {
  if (groups.length === 1) return groups;
  const positions = groups.flatMap((group) => (Array.isArray(group) ? group : []));
  return [[...new Set(positions)].sort((a, b) => a - b), ...groups.filter((group) => !Array.isArray(group))];
}

function newBranch(): Branch {
  return { tables: [], keys: [], fields: new Map(), steps: [] };
}

/** Adds the branch, and those that lead to it, if the node lacks them. */
function branchAt(node: IndexNode, path: Path): Branch {
  const known = node.branches.get(path);
  if (known) return known;
  const parent = branchAt(node, path.parent!);
  const branch = newBranch();
  const step = path.step!;
  if (typeof step === 'object') parent.steps.push([step, branch]);
  else {
    parent.keys.push(step);
    parent.fields.set(step, branch);
  }
  node.branches.set(path, branch);
  return branch;
}
