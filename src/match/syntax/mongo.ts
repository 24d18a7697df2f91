import { quote } from '../../errors';
import { isNumeric } from '../../exact-number';
import { getOwn, isRecord } from '../../records';
import type { Step } from '../lookup/needs';
import type { Rule } from '../rules/attempt';
import { Check, Equals, MISSING, OfType, OneOf, PRESENT } from '../rules/leaves';
import { type BoundKind, BOUNDS } from '../rules/order-leaves';
import { All, Any, Not, Size, Some } from '../rules/structure';
import { Reach, Worded } from '../rules/translated';
import { instantOf } from '../values/dates';
import { equal } from '../values/equal';
import { ABSENT, describe, fieldOf, isInteger } from '../values/kinds';
import { asWritten } from './as-written';
import type { Site } from './site';
import { isStructure } from './thinroute';
import { bound, expression, isRegExp, refuseBadDate } from './value-operators';

/** Where a condition applies. `each` also looks at the elements of an array, as most operators do. */
interface Target {
  each(rule: Rule): Rule;
  whole(rule: Rule): Rule;
}

type Operator = (operand: unknown, site: Site, target: Target, siblings: Record<string, unknown>) => Rule;

const ELEMENT: Target = { each: (rule) => rule, whole: (rule) => rule };
const LOGIC = ['$and', '$or', '$nor'];
const NOTHING = new Any([]);
const TYPES: Record<string, string> = {
  ...{
    string: 'string',
    object: 'object',
    array: 'array',
    bool: 'boolean',
    date: 'date',
    null: 'null',
    number: 'number',
  },
  ...{ 2: 'string', 3: 'object', 4: 'array', 8: 'boolean', 9: 'date', 10: 'null' },
};

const OPERATORS: Record<string, Operator> = {
  $eq: (operand, site, target) => target.each(equalTo(operand, site)),
  $ne: (operand, site, target) => new Not(target.each(equalTo(operand, site))),
  $in: (operand, site, target) => target.each(oneOf(operand, site)),
  $nin: (operand, site, target) => new Not(target.each(oneOf(operand, site))),
  $gt: comparison(BOUNDS.$gt),
  $gte: comparison(BOUNDS.$gte),
  $lt: comparison(BOUNDS.$lt),
  $lte: comparison(BOUNDS.$lte),

  $not(operand, site, target) {
    if (!isRegExp(operand) && !hasOperators(operand))
      site.refuse('$not takes operators or a regular expression');
    return new Not(fromCondition(operand, site, target));
  },

  $exists(operand, site, target) {
    if (typeof operand !== 'boolean' && !isNumeric(operand)) site.refuse('$exists must be true or false');
    return operand ? target.whole(PRESENT) : new Not(target.whole(PRESENT));
  },

  $type(operand, site, target) {
    const unsupported = (name: unknown) =>
      site.refuse(
        `the $type ${describe(name)} is not supported: JSON has string, object, array, bool, date, null and number`,
      );
    return target.each(
      new Any(
        [operand].flat().map((name) => new OfType(getOwn(TYPES, `${name as string}`) ?? unsupported(name))),
      ),
    );
  },

  $regex(operand, site, target, { $options = '' }) {
    if (typeof $options !== 'string' || /[^imsu]/.test($options))
      site.refuse(`the $options ${describe($options)} are not supported: use i, m and s`);
    return target.each(expression(operand, $options as string, site));
  },

  $options: (_operand, site, _target, siblings) =>
    Object.hasOwn(siblings, '$regex') ? new All([]) : site.refuse('$options needs a $regex beside it'),

  $size(operand, site, target) {
    if (!isInteger(operand) || (operand as number) < 0) site.refuse('$size must be a whole number');
    return target.whole(new Size(new Equals(operand), () => ''));
  },

  $all(operand, site, target) {
    const parts = site.list(operand).map((part, i) => {
      if (hasOperators(part) && Object.keys(part).join() !== '$elemMatch')
        site.at(i).refuse('$all takes values or $elemMatch');
      return fromCondition(part, site.at(i), target);
    });
    return parts.length > 0 ? All.of(parts) : NOTHING;
  },

  $elemMatch(operand, site, target) {
    const isAboutValue = hasOperators(operand) && !LOGIC.includes(Object.keys(operand)[0]);
    const element = isAboutValue
      ? fromCondition(operand, site, ELEMENT)
      : new All([new OfType('object'), fromMongo(operand, site)]);
    return target.whole(new Some(element));
  },
};

/** Turns a MongoDB query filter into a rule. */
export function fromMongo(query: unknown, site: Site): Rule {
  if (!isStructure(query)) return site.refuse(`a query must be an object, not ${describe(query)}`);
  site.findings.budget.countPart();
  const parts = Object.entries(query).flatMap(([key, operand]): Rule | Rule[] => {
    const place = site.at(key);
    if (key === '$comment') return [];
    if (LOGIC.includes(key)) {
      const queries = place.list(operand).map((part, i) => fromMongo(part, place.at(i)));
      if (queries.length === 0) place.refuse(`${key} needs at least one query`);
      return key === '$and'
        ? queries
        : key === '$or'
          ? new Any(queries)
          : new Not(new Any(queries), true, key);
    }
    if (key.startsWith('$')) place.refuse(`the operator ${quote(key)} is not supported here`);
    const keys = key.split('.');
    // A dotted path counts against the nesting as the objects that it stands for would.
    keys.slice(1).reduce((above) => above.at(key), place);
    const [each, whole] = [stepFor(keys, true), stepFor(keys, false)];
    const target: Target = { each: (rule) => new Reach(each, rule), whole: (rule) => new Reach(whole, rule) };
    return new Worded(
      fromCondition(operand, place, target),
      keys,
      () => `${quote(key)}: ${asWritten(operand)}`,
    );
  });
  return All.of(parts);
}

function hasOperators(operand: unknown): operand is Record<string, unknown> {
  return isStructure(operand) && (Object.keys(operand)[0]?.startsWith('$') ?? false);
}

function fromCondition(condition: unknown, site: Site, target: Target): Rule {
  site.findings.budget.countPart();
  if (!hasOperators(condition)) return target.each(matching(condition, site));
  const parts = Object.entries(condition).map(([name, operand]) => {
    const operator =
      getOwn(OPERATORS, name) ?? site.at(name).refuse(`the operator ${quote(name)} is not supported`);
    return operator(operand, site.at(name), target, condition);
  });
  return All.of(parts);
}

function matching(operand: unknown, site: Site): Rule {
  return isRegExp(operand) ? expression(operand, '', site) : equalTo(operand, site);
}

function equalTo(operand: unknown, site: Site): Rule {
  refuseBadDate(operand, site);
  if (operand === null) return new Any([new Equals(null), MISSING]);
  if (!isDocumentOrArray(operand)) return new Equals(operand);
  const holds = (value: unknown) => equal(operand, value) && equal(entriesOf(operand), entriesOf(value));
  return new Check(() => '', holds, entriesOf(operand));
}

function isDocumentOrArray(value: unknown): value is object {
  return Array.isArray(value) || (isRecord(value) && instantOf(value) === undefined);
}

/** MongoDB takes two documents for equal only if their fields come in one order. */
function entriesOf(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(entriesOf);
  return isDocumentOrArray(value) ? { fields: Object.entries(value).map(entriesOf) } : value;
}

function oneOf(operand: unknown, site: Site): Rule {
  const isPlain = (option: unknown) => typeof option !== 'object' || isNumeric(option);
  const plain = site.list(operand).filter(isPlain);
  const others = site.list(operand).flatMap((option, i) => {
    if (isPlain(option)) return [];
    site.findings.budget.countPart();
    return hasOperators(option)
      ? site.at(i).refuse('operators cannot stand in this list')
      : matching(option, site.at(i));
  });
  return others.length === 0 ? new OneOf(plain) : new Any([new OneOf(plain), ...others]);
}

function comparison(kind: BoundKind): Operator {
  return (operand, site, target) => {
    if (operand === null) return kind.isStrict ? NOTHING : target.each(equalTo(null, site));
    if (typeof operand !== 'boolean') return target.each(bound(kind, operand, site));
    const fits = (value: boolean) => (Number(value) - Number(operand)) * kind.side >= Number(kind.isStrict);
    return target.each(new OneOf([false, true].filter(fits)));
  };
}

/** A path goes into the documents of an array, and a number in it is also a position. */
function stepFor(keys: string[], opensArrays: boolean): Step {
  const follow = (value: unknown, depth: number, found: unknown[]): unknown[] => {
    const key = keys[depth];
    if (depth === keys.length) {
      found.push(value);
      if (opensArrays && Array.isArray(value)) for (const item of value) found.push(item);
    } else if (!Array.isArray(value))
      follow(isDocumentOrArray(value) ? fieldOf(value, key) : ABSENT, depth + 1, found);
    else {
      const isPosition = /^(?:0|[1-9]\d*)$/.test(key);
      if (isPosition) follow(Number(key) < value.length ? value[Number(key)] : ABSENT, depth + 1, found);
      for (const item of value)
        if (isRecord(item) && (!isPosition || Object.hasOwn(item, key))) follow(item, depth, found);
    }
    return found;
  };
  return { id: `${opensArrays} ${keys.join('.')}`, valuesIn: (value) => follow(value, 0, []) };
}
