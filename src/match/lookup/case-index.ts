import { isPlainObject } from '../../records';
import type { Rule } from '../rules/attempt';
import { ABSENT, fieldOf } from '../values/kinds';
import { type Branch, buildIndex, type Fork, type Group } from './build';
import { Path } from './needs';

// With more fields than this to look for, it is quicker to go by the value's own keys.
const FEW_FIELDS = 32;
const FEW_LISTS = 24;

/** Narrows a list of rules down to those that a value may match. Their own tests still decide. */
export class CaseIndex {
  private readonly rootPath = new Path();
  private readonly root: Group;

  constructor(rules: Rule[]) {
    const needsOf = (rule: Rule) => (rules.length > 1 ? rule.needs(this.rootPath) : []);
    this.root = buildIndex(
      rules.map((rule, position) => ({ position, needs: needsOf(rule) })),
      this.rootPath,
    );
  }

  candidatesFor(value: unknown): Candidates {
    return this.search(openByValue, value);
  }

  /** The rules that may hold for all that this one does. Those must hold for its samples. */
  candidatesToCover(rule: Rule): Candidates {
    const atoms = rule.needs(this.rootPath).flatMap((need) => need.slice(0, 1));
    return this.search((fork, found) => {
      for (const { path, sample } of atoms)
        for (const table of fork.branches.get(path)?.tables ?? []) table.collect(sample, false, found);
    }, undefined);
  }

  private search<T>(open: (fork: Fork, found: Group[], value: T) => void, value: T): Candidates {
    const found: Group[] = [];
    let lists: Candidates | undefined;
    // The elements of an array may bring up one group many times.
    let seen: Set<Group> | undefined;
    let visits = 0;
    for (let group: Group | undefined = this.root; group; group = found.pop()) {
      if (++visits > FEW_LISTS && (seen ??= new Set()).size === seen.add(group).size) continue;
      const list = Array.isArray(group) ? group : group.rest;
      if (list.length > 0) lists = new Candidates(list, lists);
      if (!Array.isArray(group)) open(group, found, value);
    }
    return lists?.shortened() ?? new Candidates([]);
  }
}

function openByValue(fork: Fork, found: Group[], value: unknown): void {
  walk(fork.root, value, false, found);
}

function walk(branch: Branch, value: unknown, isOneOfMany: boolean, found: Group[]): void {
  const { tables, keys, fields, steps } = branch;
  for (let i = 0; i < tables.length; i++) tables[i].collect(value, isOneOfMany, found);
  if (keys.length > 0 && typeof value === 'object' && value !== null) {
    for (const key of keys.length > FEW_FIELDS && isPlainObject(value) ? Reflect.ownKeys(value) : keys) {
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

/** A chain of ascending lists of positions, merged as they are asked for, since the first is often enough. */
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
    return least < 0 ? least : (this.last = least);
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
