import { quote } from '../../../errors';
import { groupBy, isRecord } from '../../../common/records';
import type { Rule } from '../../rules/rule';
import { PRESENT } from '../../rules/leaves';
import { All, Any, Not } from '../../rules/structure';
import { Reach, Worded } from '../../rules/translated';
import { describe } from '../../values/kinds';
import { asWritten } from '../as-written';
import type { PatternLocation } from '../location';
import { isBranch, readOptions, warnThatAwsRefuses } from './matchers';
import { leavesAt, objectsAt } from './steps';

/*
 * AWS's event-ruler sees a pattern as a flat list of fields, one list for each choice of `$or` branches. So
 * {"a": {"b": [1]}, "$or": [{"a": {"c": [2]}}, {"d": [3]}]} means (a.b and a.c) or (a.b and d). If `a` is an
 * array in the event, a.b and a.c must be found in one element. This file flattens a pattern in the same
 * way, and then nests it again by key, so that each array is opened once.
 */

/** In both kinds of member, `keys` leads from the current object to the member. */
type Member = Field | Choice;

interface Field {
  keys: string[];
  options: unknown[];
  wanted?: Rule;
  allowsAbsence: boolean;
  location: PatternLocation;
}

interface Choice {
  keys: string[];
  branches: Member[][];
  location: PatternLocation;
}

const isChoice = (member: Member): member is Choice => 'branches' in member;

/** Turns an AWS event pattern into a rule. */
export function fromEventBridge(pattern: unknown, location: PatternLocation): Rule {
  return inObject(membersOf(pattern, location));
}

function membersOf(pattern: unknown, location: PatternLocation): Member[] {
  if (!isRecord(pattern))
    return location.refuse(`expected an object, or an array of values to match, found ${describe(pattern)}`);
  if (Object.keys(pattern).length === 0) location.refuse('an event pattern cannot have an empty object');
  return Object.entries(pattern).flatMap(([name, part]): Member | Member[] => {
    const [keys, child] = [name.split('.'), location.at(name)];
    // A dotted name counts against the nesting as the objects that it stands for would.
    keys.reduce((above) => above.at(name), location);
    if (!Array.isArray(part)) return under(keys, membersOf(part, child));
    if (keys.at(-1) !== '$or' || !part.some(isBranch))
      return { keys, options: part, location: child, ...readOptions(part, child) };
    if (part.length < 2) warnThatAwsRefuses(child, 'an $or with one pattern');
    return {
      keys: keys.slice(0, -1),
      branches: part.map((branch, i) => membersOf(branch, child.at(i))),
      location: child,
    };
  });
}

function under(keys: string[], members: Member[]): Member[] {
  return members.map((member) => ({ ...member, keys: [...keys, ...member.keys] }));
}

/** The rule for one object, or one chosen element of an array. */
function inObject(members: Member[]): Rule {
  for (const { location } of members) location.findings.limiter.countPart();
  const choices = members.filter(isChoice).filter(({ keys }) => keys.length === 0);
  const shared = choices.find((choice) => sharesKey(choice, members));
  if (shared) return eachBranch(shared, members, inObject);

  const fields = lastMentions(
    members.filter((member): member is Field => !isChoice(member) && member.keys.length === 1),
  );
  const deeper = members.filter((member) => member.keys.length > Number(!isChoice(member)));
  const groups = groupBy(deeper, ({ keys }) => keys[0]);
  return All.of([
    ...members.flatMap((member) => {
      if (isChoice(member)) return member.keys.length === 0 ? new Any(member.branches.map(inObject)) : [];
      return fields.has(member) ? forField(member) : [];
    }),
    ...Array.from(groups.values(), underOneKey),
  ]);
}

/**
 * The rule for members that start with one key, whose value may be an array. event-ruler tries fields in the
 * order of their names, and the first that has a value chooses the element. So a field that must be absent
 * and comes before that one must be absent from every element.
 */
function underOneKey(members: Member[]): Rule {
  const [key] = members[0].keys;
  const inOneElement = (chosen: Member[]) =>
    new Reach(
      objectsAt(key),
      inObject(chosen.map((member) => ({ ...member, keys: member.keys.slice(1) }))),
      key,
    );
  if (!members.some(mayBeAbsent)) return inOneElement(members);
  const choice = members.find(isChoice);
  if (choice) return eachBranch(choice, members, underOneKey);

  const nameOf = ({ keys }: Field) => keys.join('.');
  const fields = [...lastMentions(members as Field[])].sort((a, b) => (nameOf(a) < nameOf(b) ? -1 : 1));
  const chooser = fields.findIndex(({ allowsAbsence }) => !allowsAbsence);
  const before = chooser < 0 ? fields : fields.slice(0, chooser);
  // Built from the last field to the first: what must hold if no field so far has had a value.
  let rest: Rule[] = chooser < 0 ? [] : [inOneElement(fields.slice(chooser))];
  for (let i = before.length - 1; i >= 0; i--) {
    const field = fields[i];
    const absent = [worded(absenceOf(field), field), ...rest];
    const present =
      field.wanted && inOneElement([{ ...field, allowsAbsence: false }, ...fields.slice(i + 1)]);
    rest = present ? [worded(new Any([present, All.of(absent)]), field, fields.length > 1)] : absent;
  }
  return All.of(rest);
}

function eachBranch(choice: Choice, members: Member[], translate: (members: Member[]) => Rule): Rule {
  const withBranch = (branch: Member[]) =>
    members.flatMap((member) => (member === choice ? under(choice.keys, branch) : member));
  return new Any(choice.branches.map((branch) => translate(withBranch(branch))));
}

/** Whether a branch names a key that another member names too. If none does, the `$or` can stand alone. */
function sharesKey(choice: Choice, members: Member[]): boolean {
  const own = new Set(firstKeysOf(choice));
  return members.some((member) => member !== choice && firstKeysOf(member).some((key) => own.has(key)));
}

function firstKeysOf(member: Member): string[] {
  return isChoice(member) && member.keys.length === 0
    ? member.branches.flat().flatMap(firstKeysOf)
    : [member.keys[0]];
}

function mayBeAbsent(member: Member): boolean {
  return isChoice(member) ? member.branches.flat().some(mayBeAbsent) : member.allowsAbsence;
}

/** Of a field that is named twice, only the last mention counts. */
function lastMentions(fields: Field[]): Set<Field> {
  const last = new Map<string, Field>();
  for (const field of fields) {
    const name = field.keys.join('.');
    last
      .get(name)
      ?.location.warn('field_repeated', `${quote(name)} is named again later, which takes the place of this`);
    last.set(name, field);
  }
  return new Set(last.values());
}

function forField(field: Field): Rule {
  const present = field.wanted ? [new Reach(leavesAt(field.keys[0]), field.wanted)] : [];
  const ways = field.allowsAbsence ? [...present, absenceOf(field)] : present;
  return worded(ways.length > 1 ? new Any(ways) : ways[0], field);
}

function absenceOf({ keys }: Field): Rule {
  const leaf: Rule = new Reach(leavesAt(keys.at(-1)!), PRESENT);
  return new Not(keys.slice(0, -1).reduceRight((rule, key) => new Reach(objectsAt(key), rule), leaf));
}

/** `hasSiblings` says that the rule also covers the fields after this one, so any of them may be to blame. */
function worded(rule: Rule, { keys, options }: Field, hasSiblings = false): Rule {
  const words = () => asWritten(options);
  if (!hasSiblings) return new Worded(rule, keys, words);
  return new Worded(
    rule,
    keys.slice(0, 1),
    () => `${quote(keys.slice(1).join('.'))}: ${words()}, with the fields beside it`,
  );
}
