import { isPlainObject } from '../../common/records';
import type { Rule } from '../rules/rule';
import { ABSENT, fieldOf } from '../values/kinds';
import { type Branch, buildIndex, type IndexNode, type Group } from './build';
import { Path } from './keys';

// With more fields than this to look for, it is quicker to go by the value's own keys.
const FEW_FIELDS = 32;
const FEW_LISTS = 24;

/**
 * Narrows a list of rules down to the few that a value may match. Their own tests still decide. Take these cases:
 *
 *   0  {type: 'paid', total: {$gte: 1000}}
 *   1  {type: 'paid', total: {$lt: 10}}
 *   2  {type: {$prefix: 'user.'}}
 *   3  {type: 'void'}
 *   4  {$not: {type: 'ping'}}
 *
 * Each is filed under the one of its keys that the fewest other cases share:
 *
 *   /total, ranges       1000 and up → [0]    up to 10 → [1]
 *   /type, prefixes      'user.' → [2]
 *   /type, equal values  'void' → [3]
 *   no key               [4]
 *
 * The value {type: 'paid', total: 5} is looked up in each table, which leaves the cases 1 and 4 to try. When many
 * cases share a key, that group gets an index of its own, on their other keys.
 */
export class CaseIndex {
  private readonly rootPath = new Path();
  private readonly root: Group;

  constructor(rules: Rule[]) {
    const choicesOf = (rule: Rule) => (rules.length > 1 ? rule.indexKeys(this.rootPath) : []);
    this.root = buildIndex(
      rules.map((rule, position) => ({ position, choices: choicesOf(rule) })),
      this.rootPath,
    );
  }

  candidatesFor(value: unknown): Candidates {
    return this.search(searchByValue, value);
  }

  /** The rules that may match all that this one does. Such a rule must match this one's samples, so those are looked up. */
  candidatesToCover(rule: Rule): Candidates {
    const keys = rule.indexKeys(this.rootPath).flatMap((choice) => choice.slice(0, 1));
    return this.search((node, found) => {
      for (const { path, sample } of keys)
        for (const table of node.branches.get(path)?.tables ?? []) table.collect(sample, false, found);
    }, undefined);
  }

  private search<T>(open: (node: IndexNode, found: Group[], value: T) => void, value: T): Candidates {
    const found: Group[] = [];
    let lists: Candidates | undefined;
    // The elements of an array may bring up one group many times.
    let seen: Set<Group> | undefined;
    let visits = 0;
    for (let group: Group | undefined = this.root; group; group = found.pop()) {
      visits++;
      if (visits > FEW_LISTS) {
        seen ??= new Set();
        if (seen.has(group)) continue;
        seen.add(group);
      }
      const list = Array.isArray(group) ? group : group.rest;
      if (list.length > 0) lists = new Candidates(list, lists);
      if (!Array.isArray(group)) open(group, found, value);
    }
    return lists?.shortened() ?? new Candidates([]);
  }
}

function searchByValue(node: IndexNode, found: Group[], value: unknown): void {
  walk(node.root, value, false, found);
}

function walk(branch: Branch, value: unknown, isOneOfMany: boolean, found: Group[]): void {
  const { tables, keys, fields, steps } = branch;
  for (let i = 0; i < tables.length; i++) tables[i].collect(value, isOneOfMany, found);
  if (keys.length > 0 && typeof value === 'object' && value !== null) {
    const goesByValue = keys.length > FEW_FIELDS && isPlainObject(value);
    for (const key of goesByValue ? Reflect.ownKeys(value) : keys) {
      const child = fields.get(key);
      const field = child ? fieldOf(value, key) : ABSENT;
      if (field !== ABSENT) walk(child!, field, false, found);
    }
  }
  for (let i = 0; i < steps.length; i++) {
    const values = steps[i][0].valuesIn(value);
    for (const each of values) walk(steps[i][1], each, values.length > 1, found);
  }
}

/** Ascending lists of case numbers. They are merged one number at a time, since the first case often matches. */
export class Candidates {
  private cursor = 0;
  private last = -1;

  constructor(
    private readonly list: number[],
    private readonly others?: Candidates,
    private readonly length: number = (others?.length ?? 0) + 1,
  ) {}

  /** The next position, or −1. */
  next(): number {
    let least = this.after(this.last);
    for (let link = this.others; link; link = link.others) {
      const position = link.after(this.last);
      if (least < 0 || (position >= 0 && position < least)) least = position;
    }
    if (least >= 0) this.last = least;
    return least;
  }

  /** Each step looks at every list, so many are better sorted into one. */
  shortened(): Candidates {
    if (this.length <= FEW_LISTS) return this;
    const lists = [this.list];
    for (let link = this.others; link; link = link.others) lists.push(link.list);
    return new Candidates(lists.flat().sort((a, b) => a - b));
  }

  private after(position: number): number {
    const { list } = this;
    while (this.cursor < list.length && list[this.cursor] <= position) this.cursor++;
    return this.cursor < list.length ? list[this.cursor] : -1;
  }
}
