import { quote } from '../../../errors';
import { groupBy } from '../../../common/records';
import type { Rule } from '../../rules/rule';
import { PRESENT } from '../../rules/leaves';
import { All, Any, Not } from '../../rules/structure';
import { Reach, Worded } from '../../rules/translated';
import { asWritten } from '../as-written';
import type { PatternLocation } from '../location';
import {
  anyValueAt,
  type Choice,
  type Field,
  isChoice,
  type Member,
  readPatternMembers,
  nameOf,
  warnOfReplacedFields,
} from './members';
import { Search } from './search';
import { objectsAt } from './steps';

/*
 * AWS's event-ruler sees a pattern as a flat list of fields, one list for each choice of `$or` branches. So
 * {"a": {"b": [1]}, "$or": [{"a": {"c": [2]}}, {"d": [3]}]} means (a.b and a.c) or (a.b and d). If `a` is an
 * array in the event, a.b and a.c must be found in one element. This file nests the fields again by key, so
 * that each array is opened once. Members that cannot be taken apart like that become a `Search`.
 */

/** Turns an AWS event pattern into a rule. */
export function fromEventBridge(pattern: unknown, location: PatternLocation): Rule {
  const members = readPatternMembers(pattern, location);
  warnOfReplacedFields(members);
  return inObject(members);
}

/** The rule for one object, or one chosen element of an array. */
function inObject(members: Member[]): Rule {
  const shared = choiceWithSharedKey(members);
  if (shared) return searchFrom(shared, members);

  for (const { location } of members) location.findings.limiter.countPart();
  const fields = lastMentions(
    members.filter((member): member is Field => !isChoice(member) && member.keys.length === 1),
  );
  const deeper = members.filter((member) => member.keys.length > (isChoice(member) ? 0 : 1));
  const groups = groupBy(deeper, ({ keys }) => keys[0]);
  const own = members.flatMap((member) => {
    if (isChoice(member)) return member.keys.length === 0 ? new Any(member.branches.map(inObject)) : [];
    return fields.has(member) ? forField(member) : [];
  });
  return All.of([...own, ...Array.from(groups.values(), underOneKey)]);
}

/**
 * The rule for members that start with one key, whose value may be an array. event-ruler tries fields in the
 * order of their names, and the first that has a value chooses the element. So a field that must be absent
 * and comes before that one must be absent from every element.
 */
function underOneKey(members: Member[]): Rule {
  if (!members.some(mayBeAbsent)) return inOneElement(members);
  const choice = members.find(isChoice);
  if (choice) return searchFrom(choice, members);

  const fields = [...lastMentions(members as Field[])].sort((a, b) => (nameOf(a) < nameOf(b) ? -1 : 1));
  const absentEverywhere = (field: Field) => worded(absenceOf(field), field);
  const chooser = fields.findIndex(({ wanted }) => wanted);
  if (chooser < 0) return All.of(fields.map(absentEverywhere));

  const rest = fields.slice(chooser);
  // If the field may be absent too, only the event can tell which one chooses.
  const forRest = rest[0].allowsAbsence
    ? worded(new Search(rest), rest[0], fields.length > 1)
    : inOneElement(rest);
  return All.of([...fields.slice(0, chooser).map(absentEverywhere), forRest]);
}

function inOneElement(members: Member[]): Rule {
  const [key] = members[0].keys;
  const inside = members.map((member) => ({ ...member, keys: member.keys.slice(1) }));
  return new Reach(objectsAt(key), inObject(inside), key);
}

function searchFrom({ branches }: Choice, members: Member[]): Rule {
  return new Search(members, () => `a match for one of the ${branches.length} patterns of $or`);
}

/** An `$or` of this object that names a key which another member names too. Any other can stand alone. */
function choiceWithSharedKey(members: Member[]): Choice | undefined {
  const choices = members.filter(isChoice).filter(({ keys }) => keys.length === 0);
  if (choices.length === 0) return undefined;
  const namedKeys = members.flatMap((member) => [...new Set(firstKeysOf(member))]);
  const mentions = groupBy(namedKeys, (key) => key);
  return choices.find((choice) => firstKeysOf(choice).some((key) => mentions.get(key)!.length > 1));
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
  const last = new Map(fields.map((field) => [nameOf(field), field]));
  return new Set(last.values());
}

function forField(field: Field): Rule {
  const present = field.wanted ? [anyValueAt(field.keys, field.wanted)] : [];
  const ways = field.allowsAbsence ? [...present, absenceOf(field)] : present;
  return worded(ways.length > 1 ? new Any(ways) : ways[0], field);
}

function absenceOf({ keys }: Field): Rule {
  return new Not(anyValueAt(keys, PRESENT));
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
