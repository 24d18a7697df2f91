import { quote } from '../../errors';
import { getOwn, isRecord } from '../../common/records';
import { readFlags } from '../../text/regex';
import type { Rule } from '../rules/rule';
import { PointerComparison, RELATIONS } from '../rules/comparisons';
import { Equals, MISSING, OfType, OneOf, PRESENT } from '../rules/leaves';
import { Bound, type BoundKind, BOUNDS, Network, scaleOf } from '../rules/order-leaves';
import { All } from '../rules/structure';
import { Glob } from '../rules/text-leaves';
import { readNetwork } from '../values/addresses';
import { DATE_FORM, hasDateForm, instantOf } from '../values/dates';
import { describe } from '../values/kinds';
import { INSTANTS } from '../values/scales';
import type { PatternLocation } from './location';

/** The operators whose operand is a plain value. `siblings` is the object that they stand in. */
type ValueOperator = (operand: unknown, location: PatternLocation, siblings: Record<string, unknown>) => Rule;

export const TYPE_NAMES = [
  'null',
  'boolean',
  'number',
  'integer',
  'string',
  'array',
  'object',
  'date',
] as const;

const CASE_OPERATORS = ['$in', '$prefix', '$suffix', '$contains', '$glob'];

export const prefix = (text: string, foldsCase: boolean) =>
  new Glob([text, ''], foldsCase, 'starting with', text);
export const suffix = (text: string, foldsCase: boolean) =>
  new Glob(['', text], foldsCase, 'ending with', text);

export const VALUE_OPERATORS: Record<string, ValueOperator> = {
  $any: (operand, location) => (operand === true ? PRESENT : location.reject('$any must be true')),

  $exists(operand, location) {
    if (typeof operand !== 'boolean') location.reject('$exists must be true or false');
    location.findings.limiter.presenceTests++;
    return operand ? PRESENT : MISSING;
  },

  $type(operand, location) {
    const name = typeof operand === 'string' && TYPE_NAMES.find((type) => type === operand.toLowerCase());
    return name ? new OfType(name) : location.reject(`$type must be one of ${TYPE_NAMES.join(', ')}`);
  },

  $raw: (operand) => new Equals(operand),
  $exactly: (operand) => new Equals(operand),

  $in(operand, location, { $ignoreCase }) {
    const options = location.list(operand);
    options.forEach((option, i) => {
      if (hasDateForm(option)) rejectInvalidDate(option, location.at(i));
      else if (isRecord(option) && Object.keys(option)[0]?.startsWith('$'))
        location
          .at(i)
          .warnOfOtherSyntax('$in compares with this object as it stands. For a choice of patterns, use $or');
    });
    return new OneOf(options, $ignoreCase === true);
  },

  $gt: comparison(BOUNDS.$gt),
  $gte: comparison(BOUNDS.$gte),
  $lt: comparison(BOUNDS.$lt),
  $lte: comparison(BOUNDS.$lte),

  $compare(operand, location) {
    const names = Object.keys(RELATIONS).join(', ');
    const comparisons = isRecord(operand) ? Object.entries(operand) : [];
    if (comparisons.length === 0) location.reject(`$compare takes an object with one of ${names}`);
    return All.of(
      comparisons.map(([name, target]) => {
        const child = location.at(name);
        if (!Object.hasOwn(RELATIONS, name)) child.reject(`${quote(name)} is not one of ${names}`);
        if (typeof target !== 'string' || /^[^/]|~(?![01])/.test(target))
          child.reject(`expected a JSON Pointer such as "/budget", found ${describe(target)}`);
        return new PointerComparison(name, target as string);
      }),
    );
  },

  $instant(operand, location) {
    const bounds = isRecord(operand) ? Object.entries(operand) : [];
    if (bounds.length === 0) location.reject('$instant takes an object with $gt, $gte, $lt or $lte');
    return All.of(
      bounds.map(([name, limit]) => {
        const kind =
          getOwn(BOUNDS, name) ?? location.at(name).reject(`${quote(name)} is not $gt, $gte, $lt or $lte`);
        if (INSTANTS(limit) === undefined)
          location.at(name).reject(`expected an ISO 8601 date, found ${describe(limit)}`);
        return new Bound(kind, limit, INSTANTS);
      }),
    );
  },

  $prefix: onString(prefix),
  $suffix: onString(suffix),
  $contains: onString((text, foldsCase) => new Glob(['', text, ''], foldsCase, 'containing', text)),
  $glob: onString((text, foldsCase) => Glob.parse(text, foldsCase)),
  $cidr: (operand, location) => network(operand, location, true),
  $regex: (operand, location, { $flags = '' }) => expression(operand, $flags as string, location),

  $flags(operand, location, siblings) {
    if (!Object.hasOwn(siblings, '$regex')) location.reject('$flags needs a $regex beside it');
    location.locate(() => readFlags(location.string(operand)));
    return PRESENT;
  },

  $ignoreCase(operand, location, siblings) {
    if (typeof operand !== 'boolean') location.reject('$ignoreCase must be true or false');
    if (!CASE_OPERATORS.some((name) => Object.hasOwn(siblings, name)))
      location.reject(
        `$ignoreCase needs one of ${CASE_OPERATORS.join(', ')} beside it. For $regex, use "$flags": "i"`,
      );
    return PRESENT;
  },
};

export function rejectInvalidDate(operand: unknown, location: PatternLocation): void {
  if (hasDateForm(operand) && instantOf(operand) === undefined) location.at('$date').reject(DATE_FORM);
}

export function isRegExp(value: unknown): value is RegExp {
  return Object.prototype.toString.call(value) === '[object RegExp]';
}

export function expression(operand: unknown, flags: string, location: PatternLocation): Rule {
  const source = isRegExp(operand) ? operand.source : location.string(operand);
  const own = isRegExp(operand) ? operand.flags.replace('d', '') : '';
  return location.locate(() => location.findings.limiter.expression(source, own + flags));
}

export function network(operand: unknown, location: PatternLocation, takesMapped: boolean): Rule {
  const text = location.string(operand);
  const range =
    readNetwork(text) ??
    location.reject(`${quote(text)} is not a network such as 192.0.2.0/24 or 2001:db8::/32`);
  return new Network(text, range, takesMapped);
}

export function bound(kind: BoundKind, operand: unknown, location: PatternLocation): Rule {
  rejectInvalidDate(operand, location);
  const scale =
    scaleOf(operand) ?? location.reject(`expected a number, a string or a date, found ${describe(operand)}`);
  return new Bound(kind, operand, scale);
}

function comparison(kind: BoundKind): ValueOperator {
  return (operand, location) => {
    if (typeof operand === 'string' && /^\d{4}-\d\d-\d\d[T ]\d\d:/i.test(operand))
      location.warnOfOtherSyntax('This compares text, so time zones are ignored. $instant compares instants');
    return bound(kind, operand, location);
  };
}

function onString(create: (text: string, foldsCase: boolean) => Rule): ValueOperator {
  return (operand, location, { $ignoreCase }) => create(location.string(operand), $ignoreCase === true);
}
