import { quote } from '../../errors';
import { isNumeric } from '../../exact-number';
import { addToGroup, getOwn, isRecord } from '../../records';
import type { Step } from '../lookup/needs';
import type { Rule } from '../rules/attempt';
import { Equals, OneOf, PRESENT } from '../rules/leaves';
import { Bound, type BoundKind, BOUNDS } from '../rules/order-leaves';
import { All, Any, Not } from '../rules/structure';
import { Reach, Worded } from '../rules/translated';
import { Glob } from '../rules/text-leaves';
import { ABSENT, describe, fieldOf } from '../values/kinds';
import { NUMBERS } from '../values/scales';
import { asWritten } from './as-written';
import type { Site } from './site';
import { network, prefix, suffix } from './value-operators';

/** One entry of a pattern. `keys` is what is left of its dotted name. */
interface Member {
  keys: string[];
  pattern: unknown;
  site: Site;
}

const IGNORE_CASE = 'equals-ignore-case';
const COMPARISONS: Record<string, BoundKind> = {
  '>': BOUNDS.$gt,
  '>=': BOUNDS.$gte,
  '<': BOUNDS.$lt,
  '<=': BOUNDS.$lte,
};

const TEXT_MATCHERS: Record<string, (operand: unknown, site: Site) => Rule> = {
  prefix: inEitherCase(prefix),
  suffix: inEitherCase(suffix),
  [IGNORE_CASE]: (operand, site) => new OneOf([site.string(operand)], true),
  wildcard(operand, site) {
    const glob = site.string(operand);
    if (/\\|\*\*/.test(glob.replace(/\\[*\\]/g, '-')))
      site.refuse('a wildcard cannot have two stars in a row, or a backslash before anything but * or \\');
    return Glob.parse(glob, false);
  },
};

const MATCHERS: typeof TEXT_MATCHERS = {
  ...TEXT_MATCHERS,
  cidr: (operand, site) => network(operand, site, false),

  numeric(operand, site) {
    const terms = site.list(operand);
    if (terms.length !== 2 && terms.length !== 4)
      site.refuse('numeric takes one or two comparisons, as in [">", 0, "<=", 5]');
    const parts = [0, 2].slice(0, terms.length / 2).map((i) => {
      const [sign, limit] = [site.at(i).string(terms[i]), terms[i + 1]];
      if (!isNumeric(limit)) site.at(i + 1).refuse(`expected a number, found ${describe(limit)}`);
      if (sign === '=') return new Equals(limit);
      return new Bound(
        getOwn(COMPARISONS, sign) ?? site.at(i).refuse(`the comparison ${quote(sign)} is not supported`),
        limit,
        NUMBERS,
      );
    });
    return All.of(parts);
  },

  'anything-but'(operand, site) {
    const options = [operand].flat();
    if (options.length > 0 && options.every(isLeaf)) return new Not(new OneOf(options));
    const [name, given] = soleEntry(operand, site);
    const matcher =
      getOwn(TEXT_MATCHERS, name) ?? site.at(name).refuse(`${quote(name)} is not supported in anything-but`);
    return new Not(new Any([given].flat().map((each) => matcher(each, site.at(name)))));
  },
};

/** Turns an AWS event pattern into a rule. */
export function fromEventBridge(pattern: unknown, site: Site): Rule {
  return fromMembers(membersOf(pattern, site));
}

function membersOf(pattern: unknown, site: Site): Member[] {
  if (!isRecord(pattern))
    return site.refuse(`expected an object, or an array of values to match, found ${describe(pattern)}`);
  if (Object.keys(pattern).length === 0) site.refuse('an event pattern cannot have an empty object');
  return Object.entries(pattern).map(([name, part]) => {
    const keys = name.split('.');
    // A dotted name counts against the nesting as the objects that it stands for would.
    keys.reduce((above) => above.at(name), site);
    return { keys, pattern: part, site: site.at(name) };
  });
}

/** The fields under one key are tried together, so that in an array they must be found in one element. */
function fromMembers(members: Member[]): Rule {
  const parts: Rule[] = [];
  const nested = new Map<string, Member[]>();
  for (const { keys, pattern, site } of members) {
    site.findings.budget.countPart();
    const [key, ...deeper] = keys;
    if (deeper.length > 0) addToGroup(nested, key, { keys: deeper, pattern, site });
    else if (!Array.isArray(pattern))
      for (const member of membersOf(pattern, site)) addToGroup(nested, key, member);
    else if (key !== '$or' || !pattern.some(isBranch)) parts.push(fromValues(key, pattern, site));
    else parts.push(new Any(pattern.map((branch, i) => fromEventBridge(branch, site.at(i)))));
  }
  for (const [key, inner] of nested) {
    const [step, rule] = [objectsAt(key), fromMembers(inner)];
    // With nothing to pick an element by, a field is absent only if no element has it.
    const isOnlyAbsence = inner.every(({ pattern }) => asksOnlyForAbsence(pattern));
    const inEveryElement = () =>
      new Worded(new Not(new Reach(step, new Not(rule))), [key], () => asWritten(inner[0].pattern));
    parts.push(
      isOnlyAbsence ? new All([new Reach(step, rule, key), inEveryElement()]) : new Reach(step, rule, key),
    );
  }
  return All.of(parts);
}

function isBranch(part: unknown): boolean {
  return (
    isRecord(part) && !Object.keys(part).some((name) => name === 'exists' || Object.hasOwn(MATCHERS, name))
  );
}

function asksOnlyForAbsence(pattern: unknown): boolean {
  if (Array.isArray(pattern)) return pattern.every((part) => isRecord(part) && part.exists === false);
  return Object.values(pattern as object).every(asksOnlyForAbsence);
}

function fromValues(key: string, options: unknown[], site: Site): Rule {
  if (options.length === 0) site.refuse('an event pattern cannot have an empty array');
  const step = leavesAt(key);
  const literals = options.filter(isLeaf);
  const wanted: Rule[] = literals.length > 0 ? [new OneOf(literals)] : [];
  const absent: Rule[] = [];
  options.forEach((option, i) => {
    if (isLeaf(option)) return;
    site.findings.budget.countPart();
    const [name, operand] = soleEntry(option, site.at(i));
    const place = site.at(i).at(name);
    if (name !== 'exists')
      wanted.push(
        (getOwn(MATCHERS, name) ?? place.refuse(`the matcher ${quote(name)} is not supported`))(
          operand,
          place,
        ),
      );
    else if (operand === true) wanted.push(PRESENT);
    else if (operand === false) absent.push(new Not(new Reach(step, PRESENT)));
    else place.refuse('exists must be true or false');
  });
  const present = new Reach(step, wanted.length === 1 ? wanted[0] : new Any(wanted));
  return new Worded(absent.length > 0 ? new Any([present, ...absent]) : present, [key], () =>
    asWritten(options),
  );
}

function soleEntry(matcher: unknown, site: Site): [string, unknown] {
  const entries = isRecord(matcher) ? Object.entries(matcher) : [];
  return entries.length === 1
    ? entries[0]
    : site.refuse(`expected a value, or an object with one matcher, found ${describe(matcher)}`);
}

function inEitherCase(create: (text: string, foldsCase: boolean) => Rule) {
  return (operand: unknown, site: Site) => {
    const foldsCase = isRecord(operand) && Object.keys(operand).join() === IGNORE_CASE;
    return create(site.string(foldsCase ? operand[IGNORE_CASE] : operand), foldsCase);
  };
}

function isLeaf(value: unknown): boolean {
  return value !== ABSENT && !isRecord(value) && !Array.isArray(value);
}

/** Arrays count for nothing, however deeply they nest. */
function flattened(value: unknown): unknown[] {
  return Array.isArray(value) ? value.flat(100) : [value];
}

function leavesAt(key: string): Step {
  return {
    id: `leaves ${key}`,
    valuesIn: (value) => (isRecord(value) ? flattened(fieldOf(value, key)).filter(isLeaf) : []),
  };
}

/** Gives at least one, so that a pattern can find its fields absent. */
function objectsAt(key: string): Step {
  const start = `${key}.`;
  const valuesIn = (value: unknown) => {
    if (!isRecord(value)) return [ABSENT];
    const objects = flattened(fieldOf(value, key)).filter(isRecord);
    if (objects.length > 0) return objects;
    // An event's own dotted names stand for nested objects too.
    const names = Object.keys(value);
    return [
      Object.fromEntries(
        names.filter((name) => name.startsWith(start)).map((name) => [name.slice(start.length), value[name]]),
      ),
    ];
  };
  return { id: `objects ${key}`, valuesIn };
}
