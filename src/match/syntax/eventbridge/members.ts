import { quote } from '../../../errors';
import { isRecord } from '../../../common/records';
import type { Rule } from '../../rules/rule';
import { Reach } from '../../rules/translated';
import { describe } from '../../values/kinds';
import type { PatternLocation } from '../location';
import { isBranch, readOptions, warnThatAwsRejects } from './matchers';
import { leavesAt, objectsAt } from './steps';

/* An event pattern as a flat list of fields and of `$or` choices, which is how AWS's event-ruler sees it. */

/** In both kinds of member, `keys` leads from the current object to the member. */
export type Member = Field | Choice;

export interface Field {
  keys: string[];
  options: unknown[];
  wanted?: Rule;
  allowsAbsence: boolean;
  location: PatternLocation;
}

export interface Choice {
  keys: string[];
  branches: Member[][];
  location: PatternLocation;
}

export const isChoice = (member: Member): member is Choice => 'branches' in member;

export const nameOf = ({ keys }: Field) => keys.join('.');

export function readPatternMembers(pattern: unknown, location: PatternLocation): Member[] {
  if (!isRecord(pattern))
    return location.reject(`expected an object, or an array of values to match, found ${describe(pattern)}`);
  if (Object.keys(pattern).length === 0) location.reject('an event pattern cannot have an empty object');
  return Object.entries(pattern).flatMap(([name, part]): Member | Member[] => {
    const keys = name.split('.');
    const child = location.at(name);
    location.checkRoomFor(keys);
    if (!Array.isArray(part)) return under(keys, readPatternMembers(part, child));
    if (keys.at(-1) !== '$or' || !part.some(isBranch))
      return { keys, options: part, location: child, ...readOptions(part, child) };
    if (part.length < 2) warnThatAwsRejects(child, 'an $or with one pattern');
    return {
      keys: keys.slice(0, -1),
      branches: part.map((branch, i) => readPatternMembers(branch, child.at(i))),
      location: child,
    };
  });
}

export function under(keys: string[], members: Member[]): Member[] {
  return members.map((member) => ({ ...member, keys: [...keys, ...member.keys] }));
}

/** Holds if any value of the field does, in whichever elements of the arrays on the way. */
export function anyValueAt(keys: string[], wanted: Rule): Rule {
  const leaf: Rule = new Reach(leavesAt(keys.at(-1)!), wanted);
  return keys.slice(0, -1).reduceRight((rule, key) => new Reach(objectsAt(key), rule), leaf);
}

/** The fields whose place a later mention of the same name takes, for at least one choice of branches. */
export function replacedFields(members: Member[]): Field[] {
  const replaced: Field[] = [];
  const laterNames = new Set<string>();

  /** Goes from the last member to the first, and returns the names that it added. */
  function visit(list: Member[]): string[] {
    const added: string[] = [];
    for (const member of list.toReversed()) {
      const names = isChoice(member) ? namesInBranches(member) : [nameOf(member)];
      if (!isChoice(member) && laterNames.has(names[0])) replaced.push(member);
      for (const name of names) {
        if (!laterNames.has(name)) added.push(name);
        laterNames.add(name);
      }
    }
    return added;
  }

  /** Only one branch is ever taken, so none sees the names of another. */
  function namesInBranches({ keys, branches }: Choice): string[] {
    return branches.toReversed().flatMap((branch) => {
      const added = visit(under(keys, branch));
      for (const name of added) laterNames.delete(name);
      return added;
    });
  }

  visit(members);
  return replaced.reverse();
}

export function warnOfReplacedFields(members: Member[]): void {
  for (const field of replacedFields(members)) {
    const message = `${quote(nameOf(field))} is named again later, which takes the place of this`;
    field.location.warn('field_repeated', message);
  }
}
