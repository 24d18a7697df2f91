import { quote } from '../../../errors';
import { compareNumbers, isNumeric, type Numeric } from '../../../common/exact-number';
import { getOwn, isRecord } from '../../../common/records';
import type { Rule } from '../../rules/rule';
import { Check, Equals, OneOf, PRESENT } from '../../rules/leaves';
import { Bound, type BoundKind, BOUNDS } from '../../rules/order-leaves';
import { All, Any, Not } from '../../rules/structure';
import { Glob } from '../../rules/text-leaves';
import { readAddress } from '../../values/addresses';
import { asString, describe, foldCase } from '../../values/kinds';
import { NUMBERS } from '../../values/scales';
import type { PatternLocation } from '../location';
import { network, prefix, suffix } from '../value-operators';
import { isLeaf } from './steps';

/* What may stand in the array of one field of an event pattern. */

const IGNORE_CASE = 'equals-ignore-case';
const COMPARISONS: Record<string, BoundKind> = {
  '>': BOUNDS.$gt,
  '>=': BOUNDS.$gte,
  '<': BOUNDS.$lt,
  '<=': BOUNDS.$lte,
};

const TEXT_MATCHERS: Record<string, (operand: unknown, location: PatternLocation) => Rule> = {
  prefix: inEitherCase('start'),
  suffix: inEitherCase('end'),
  [IGNORE_CASE]: (operand, location) =>
    withLongCapitals(new OneOf([operand], true), location.string(operand), 'whole'),
  wildcard(operand, location) {
    const glob = location.string(operand);
    if (/\\|\*\*/.test(glob.replace(/\\[*\\]/g, '-')))
      location.reject(
        'a wildcard cannot have two stars in a row, or a backslash before anything but * or \\',
      );
    return Glob.parse(glob, false);
  },
};

const MATCHERS: typeof TEXT_MATCHERS = {
  ...TEXT_MATCHERS,
  exactly: (operand, location) => new OneOf([location.string(operand)]),

  cidr(operand, location) {
    if (!location.string(operand).includes('/'))
      warnThatAwsRejects(location, 'a network with no length, such as /32');
    return network(operand, location, false);
  },

  numeric(operand, location) {
    const terms = location.list(operand);
    if (terms.length !== 2 && terms.length !== 4)
      location.reject('numeric takes one or two comparisons, as in [">", 0, "<=", 5]');
    const parts = [0, 2].slice(0, terms.length / 2).map((i) => {
      const sign = location.at(i).string(terms[i]);
      const limit = terms[i + 1];
      if (!isNumeric(limit)) location.at(i + 1).reject(`expected a number, found ${describe(limit)}`);
      if (sign === '=') return new Equals(limit);
      const kind =
        getOwn(COMPARISONS, sign) ?? location.at(i).reject(`the comparison ${quote(sign)} is not supported`);
      return new Bound(kind, limit, NUMBERS);
    });
    const [lower, low, upper, high] = terms as [string, Numeric, string?, Numeric?];
    if (upper && !(lower[0] === '>' && upper[0] === '<' && compareNumbers(low, high!) < 0))
      warnThatAwsRejects(location, 'two comparisons that are not a lower bound and then a higher upper one');
    return All.of(parts);
  },

  'anything-but'(operand, location) {
    const options = [operand].flat();
    if (options.length > 0 && options.every(isLeaf)) {
      if (!options.every(isNumeric) && !options.every((option) => typeof option === 'string'))
        warnThatAwsRejects(location, 'an anything-but whose values are not all strings or all numbers');
      return new Not(new OneOf(options));
    }
    const [name, given] = soleEntry(operand, location);
    const matcher =
      getOwn(TEXT_MATCHERS, name) ??
      location.at(name).reject(`${quote(name)} is not supported in anything-but`);
    if (
      (name === 'prefix' || name === 'suffix') &&
      [given].flat().some((each) => each === '' || isRecord(each))
    )
      warnThatAwsRejects(location, `an anything-but whose ${name} is empty, or is not a string`);
    const excluded = [given].flat().map((each) => matcher(each, location.at(name)));
    return new Not(new Any(excluded));
  },
};

/** `wanted` is for the field's values. It is missing if the array asks only that the field is absent. */
export function readOptions(
  options: unknown[],
  location: PatternLocation,
): { wanted?: Rule; allowsAbsence: boolean } {
  if (options.length === 0) location.reject('an event pattern cannot have an empty array');
  const literals = options.filter(isLeaf);
  const wanted: Rule[] = literals.length > 0 ? [new OneOf(literals)] : [];
  let allowsAbsence = false;
  options.forEach((option, i) => {
    // One IPv6 address has many spellings.
    if (typeof option === 'string' && /^[\da-f]*:[\da-f:]+$/i.test(option) && readAddress(option))
      wanted.push(network(option, location, false));
    if (isLeaf(option)) return;
    location.findings.limiter.countPart();
    const [name, operand] = soleEntry(option, location.at(i));
    const child = location.at(i).at(name);
    if (name !== 'exists') {
      const matcher = getOwn(MATCHERS, name) ?? child.reject(`the matcher ${quote(name)} is not supported`);
      wanted.push(matcher(operand, child));
    } else if (operand === true) wanted.push(PRESENT);
    else if (operand === false) allowsAbsence = true;
    else child.reject('exists must be true or false');
  });
  return { wanted: wanted.length > 1 ? new Any(wanted) : wanted[0], allowsAbsence };
}

/** Whether an element of `$or` is a pattern. If not, `$or` is the name of a field. */
export function isBranch(part: unknown): boolean {
  const isMatcher = ([name, operand]: [string, unknown]) =>
    name === 'exactly' ? typeof operand === 'string' : name === 'exists' || Object.hasOwn(MATCHERS, name);
  return isRecord(part) && !Object.entries(part).some(isMatcher);
}

export function warnThatAwsRejects(location: PatternLocation, what: string): void {
  location.warn('not_portable', `This works here, but AWS refuses ${what}`);
}

function soleEntry(matcher: unknown, location: PatternLocation): [string, unknown] {
  const entries = isRecord(matcher) ? Object.entries(matcher) : [];
  return entries.length === 1
    ? entries[0]
    : location.reject(`expected a value, or an object with one matcher, found ${describe(matcher)}`);
}

function inEitherCase(anchor: 'start' | 'end') {
  const create = anchor === 'start' ? prefix : suffix;
  return (operand: unknown, location: PatternLocation) => {
    if (!isRecord(operand) || Object.keys(operand).join() !== IGNORE_CASE)
      return create(location.string(operand), false);
    const text = location.string(operand[IGNORE_CASE]);
    return withLongCapitals(create(text, true), text, anchor);
  };
}

/** Each character may stand as its own capital, and some capitals do not lower back: that of ß is SS. */
function withLongCapitals(folding: Rule, text: string, anchor: 'start' | 'end' | 'whole'): Rule {
  if (foldCase(text.toUpperCase()) === foldCase(text)) return folding;
  const forms = Array.from(text, (char) => [char.toUpperCase(), char.toLowerCase(), char]);
  if (anchor === 'end') forms.reverse();
  const holds = (value: unknown) => {
    const given = asString(value) ?? '';
    let taken = 0;
    const comesNext = (form: string) =>
      anchor === 'end' ? given.endsWith(form, given.length - taken) : given.startsWith(form, taken);
    for (const choices of forms) {
      const form = choices.find(comesNext);
      if (form === undefined) return false;
      taken += form.length;
    }
    return anchor !== 'whole' || taken === given.length;
  };
  return new Any([folding, new Check(() => '', holds, [anchor, text])]);
}
