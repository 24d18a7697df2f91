import { quote } from '../../errors';
import { getOwn, isRecord } from '../../records';
import { readFlags } from '../../text/regex';
import type { Rule } from '../rules/attempt';
import { PointerComparison, RELATIONS } from '../rules/comparisons';
import { Equals, MISSING, OfType, OneOf, PRESENT } from '../rules/leaves';
import { Bound, type BoundKind, BOUNDS, Network, scaleOf } from '../rules/order-leaves';
import { All } from '../rules/structure';
import { Glob } from '../rules/text-leaves';
import { readNetwork } from '../values/addresses';
import { DATE_FORM, hasDateForm, instantOf } from '../values/dates';
import { describe } from '../values/kinds';
import { INSTANTS } from '../values/scales';
import type { Site } from './site';

/** The operators whose operand is a plain value. `siblings` is the object that they stand in. */
type ValueOperator = (operand: unknown, site: Site, siblings: Record<string, unknown>) => Rule;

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
  $any: (operand, site) => (operand === true ? PRESENT : site.refuse('$any must be true')),

  $exists(operand, site) {
    if (typeof operand !== 'boolean') site.refuse('$exists must be true or false');
    site.findings.budget.presenceTests++;
    return operand ? PRESENT : MISSING;
  },

  $type(operand, site) {
    const name = typeof operand === 'string' && TYPE_NAMES.find((type) => type === operand.toLowerCase());
    return name ? new OfType(name) : site.refuse(`$type must be one of ${TYPE_NAMES.join(', ')}`);
  },

  $raw: (operand) => new Equals(operand),
  $exactly: (operand) => new Equals(operand),

  $in(operand, site, { $ignoreCase }) {
    const options = site.list(operand);
    options.forEach((option, i) => {
      if (hasDateForm(option)) refuseBadDate(option, site.at(i));
      else if (isRecord(option) && Object.keys(option)[0]?.startsWith('$'))
        site.at(i).doubt('$in compares with this object as it stands. For a choice of patterns, use $or');
    });
    return new OneOf(options, $ignoreCase === true);
  },

  $gt: comparison(BOUNDS.$gt),
  $gte: comparison(BOUNDS.$gte),
  $lt: comparison(BOUNDS.$lt),
  $lte: comparison(BOUNDS.$lte),

  $compare(operand, site) {
    const names = Object.keys(RELATIONS).join(', ');
    const comparisons = isRecord(operand) ? Object.entries(operand) : [];
    if (comparisons.length === 0) site.refuse(`$compare takes an object with one of ${names}`);
    return All.of(
      comparisons.map(([name, target]) => {
        const place = site.at(name);
        if (!Object.hasOwn(RELATIONS, name)) place.refuse(`${quote(name)} is not one of ${names}`);
        if (typeof target !== 'string' || /^[^/]|~(?![01])/.test(target))
          place.refuse(`expected a JSON Pointer such as "/budget", found ${describe(target)}`);
        return new PointerComparison(name, target as string);
      }),
    );
  },

  $instant(operand, site) {
    const bounds = isRecord(operand) ? Object.entries(operand) : [];
    if (bounds.length === 0) site.refuse('$instant takes an object with $gt, $gte, $lt or $lte');
    return All.of(
      bounds.map(([name, limit]) => {
        const kind =
          getOwn(BOUNDS, name) ?? site.at(name).refuse(`${quote(name)} is not $gt, $gte, $lt or $lte`);
        if (INSTANTS(limit) === undefined)
          site.at(name).refuse(`expected an ISO 8601 date, found ${describe(limit)}`);
        return new Bound(kind, limit, INSTANTS);
      }),
    );
  },

  $prefix: onString(prefix),
  $suffix: onString(suffix),
  $contains: onString((text, foldsCase) => new Glob(['', text, ''], foldsCase, 'containing', text)),
  $glob: onString((text, foldsCase) => Glob.parse(text, foldsCase)),
  $cidr: (operand, site) => network(operand, site, true),
  $regex: (operand, site, { $flags = '' }) => expression(operand, $flags as string, site),

  $flags(operand, site, siblings) {
    if (!Object.hasOwn(siblings, '$regex')) site.refuse('$flags needs a $regex beside it');
    site.locate(() => readFlags(site.string(operand)));
    return PRESENT;
  },

  $ignoreCase(operand, site, siblings) {
    if (typeof operand !== 'boolean') site.refuse('$ignoreCase must be true or false');
    if (!CASE_OPERATORS.some((name) => Object.hasOwn(siblings, name)))
      site.refuse(
        `$ignoreCase needs one of ${CASE_OPERATORS.join(', ')} beside it. For $regex, use "$flags": "i"`,
      );
    return PRESENT;
  },
};

export function refuseBadDate(operand: unknown, site: Site): void {
  if (hasDateForm(operand) && instantOf(operand) === undefined) site.at('$date').refuse(DATE_FORM);
}

export function isRegExp(value: unknown): value is RegExp {
  return Object.prototype.toString.call(value) === '[object RegExp]';
}

export function expression(operand: unknown, flags: string, site: Site): Rule {
  const [source, own] = isRegExp(operand)
    ? [operand.source, operand.flags.replace('d', '')]
    : [site.string(operand), ''];
  return site.locate(() => site.findings.budget.expression(source, own + flags));
}

export function network(operand: unknown, site: Site, takesMapped: boolean): Rule {
  const text = site.string(operand);
  const range =
    readNetwork(text) ?? site.refuse(`${quote(text)} is not a network such as 192.0.2.0/24 or 2001:db8::/32`);
  return new Network(text, range, takesMapped);
}

export function bound(kind: BoundKind, operand: unknown, site: Site): Rule {
  refuseBadDate(operand, site);
  const scale =
    scaleOf(operand) ?? site.refuse(`expected a number, a string or a date, found ${describe(operand)}`);
  return new Bound(kind, operand, scale);
}

function comparison(kind: BoundKind): ValueOperator {
  return (operand, site) => {
    if (typeof operand === 'string' && /^\d{4}-\d\d-\d\d[T ]\d\d:/i.test(operand))
      site.doubt('This compares text, so time zones are ignored. $instant compares instants');
    return bound(kind, operand, site);
  };
}

function onString(create: (text: string, foldsCase: boolean) => Rule): ValueOperator {
  return (operand, site, { $ignoreCase }) => create(site.string(operand), $ignoreCase === true);
}
