import { quote } from '../../../errors';
import { isNumeric } from '../../../common/exact-number';
import { getOwn, isRecord } from '../../../common/records';
import type { Step } from '../../lookup/keys';
import type { Rule } from '../../rules/rule';
import { Check, Equals, OfType, PRESENT } from '../../rules/leaves';
import { type BoundKind, BOUNDS } from '../../rules/order-leaves';
import { All, Any, Not, Size } from '../../rules/structure';
import { Reach, Worded } from '../../rules/translated';
import { instantOf } from '../../values/dates';
import { ABSENT, describe, fieldOf, isInteger } from '../../values/kinds';
import { asWritten } from '../as-written';
import type { PatternLocation } from '../location';
import { isStructure } from '../thinroute';
import { isRegExp } from '../value-operators';
import { fromExpr } from './expr';
import { isDocument, OBJECT_IDS, unwrapped } from './extended-json';
import { constantOf, equalTo, hasOperators, inOrder, matching, oneOf, withRemainder } from './operands';
import { fromPcre } from './pcre';

/** Where a condition applies. `each` also looks at the elements of an array, as most operators do. */
interface Target {
  each(rule: Rule): Rule;
  whole(rule: Rule): Rule;
}

type Operator = (
  operand: unknown,
  location: PatternLocation,
  target: Target,
  siblings: Record<string, unknown>,
) => Rule;

const ELEMENT: Target = { each: (rule) => rule, whole: (rule) => rule };
const LOGIC = ['$and', '$or', '$nor'];
const NOTHING = new Any([]);
const A_DOCUMENT = new Check(() => '', isDocument, 'document');
const AN_OBJECT_ID = new Check(
  () => '',
  (value) => OBJECT_IDS(value) !== undefined,
  'objectId',
);

/** Each has a name and a number, and `$type` takes either. */
const TYPES: [name: string, number: number | undefined, rule: Rule][] = [
  ['string', 2, new OfType('string')],
  ['object', 3, A_DOCUMENT],
  ['array', 4, new OfType('array')],
  ['objectId', 7, AN_OBJECT_ID],
  ['bool', 8, new OfType('boolean')],
  ['date', 9, new OfType('date')],
  ['null', 10, new OfType('null')],
  ['number', undefined, new OfType('number')],
];

const ELEMENTS: Step = {
  id: 'elements',
  valuesIn: (value) => (Array.isArray(value) ? value.map(unwrapped) : []),
};

/** To a query in `$elemMatch`, an array is a document whose fields are its positions. */
const DOCUMENTS: Step = {
  id: 'documents',
  valuesIn: (value) =>
    ELEMENTS.valuesIn(value)
      .map((item) => (Array.isArray(item) ? { ...item } : item))
      .filter(isDocument),
};

const OPERATORS: Record<string, Operator> = {
  $eq: (operand, location, target) => target.each(equalTo(operand, location)),
  $ne: (operand, location, target) => new Not(target.each(equalTo(operand, location))),
  $in: (operand, location, target) => target.each(oneOf(operand, location)),
  $nin: (operand, location, target) => new Not(target.each(oneOf(operand, location))),
  $gt: comparison(BOUNDS.$gt),
  $gte: comparison(BOUNDS.$gte),
  $lt: comparison(BOUNDS.$lt),
  $lte: comparison(BOUNDS.$lte),

  $not(operand, location, target) {
    if (!isRegExp(operand) && !hasOperators(operand))
      location.reject('$not takes operators or a regular expression');
    return new Not(fromCondition(operand, location, target));
  },

  $exists(given, location, target) {
    const operand = constantOf(given, location);
    if (typeof operand !== 'boolean' && !isNumeric(operand)) location.reject('$exists must be true or false');
    return operand ? target.whole(PRESENT) : new Not(target.whole(PRESENT));
  },

  $type(operand, location, target) {
    const rules = [operand].flat().map((given) => ruleOfType(given, location));
    return target.each(new Any(rules));
  },

  $mod: (operand, location, target) => target.each(withRemainder(operand, location)),

  $regex(operand, location, target, { $options = '' }) {
    if (typeof $options !== 'string' || /[^imsxu]/.test($options))
      location.reject(`the $options ${describe($options)} are not supported: use i, m, s and x`);
    return target.each(fromPcre(operand, $options as string, location));
  },

  $options: (_operand, location, _target, siblings) =>
    Object.hasOwn(siblings, '$regex') ? new All([]) : location.reject('$options needs a $regex beside it'),

  $size(given, location, target) {
    const operand = constantOf(given, location);
    if (!isInteger(operand) || (operand as number) < 0) location.reject('$size must be a whole number');
    return target.whole(new Size(new Equals(operand), () => ''));
  },

  $all(operand, location, target) {
    const parts = location.list(operand).map((part, i) => {
      if (hasOperators(part) && Object.keys(part).join() !== '$elemMatch')
        location.at(i).reject('$all takes values or $elemMatch');
      return fromCondition(part, location.at(i), target);
    });
    return parts.length > 0 ? All.of(parts) : NOTHING;
  },

  $elemMatch(operand, location, target) {
    const isAboutValue = hasOperators(operand) && !LOGIC.includes(Object.keys(operand)[0]);
    if (isAboutValue) return target.whole(new Reach(ELEMENTS, fromCondition(operand, location, ELEMENT)));
    return target.whole(new Reach(DOCUMENTS, fromQuery(operand, location, false)));
  },
};

/** Turns a MongoDB query filter into a rule. */
export function fromMongo(query: unknown, location: PatternLocation): Rule {
  return fromQuery(query, location, true);
}

/** `isWhole` is false inside `$elemMatch`, where MongoDB does not allow `$expr`. */
function fromQuery(query: unknown, location: PatternLocation, isWhole: boolean): Rule {
  if (!isStructure(query)) return location.reject(`a query must be an object, not ${describe(query)}`);
  location.findings.limiter.countPart();
  const parts = Object.entries(query).flatMap(([key, operand]): Rule | Rule[] => {
    const child = location.at(key);
    if (key === '$comment') return [];
    if (key === '$expr' && isWhole) return fromExpr(operand, child);
    if (LOGIC.includes(key)) {
      const queries = child.list(operand).map((part, i) => fromQuery(part, child.at(i), isWhole));
      if (queries.length === 0) child.reject(`${key} needs at least one query`);
      if (key === '$and') return queries;
      if (key === '$or') return new Any(queries);
      return new Not(new Any(queries), true, key);
    }
    if (key.startsWith('$')) child.reject(`the operator ${quote(key)} is not supported here`);
    const keys = key.split('.');
    location.checkRoomFor(keys);
    const each = stepFor(keys, true);
    const whole = stepFor(keys, false);
    const target: Target = { each: (rule) => new Reach(each, rule), whole: (rule) => new Reach(whole, rule) };
    return new Worded(
      fromCondition(operand, child, target),
      keys,
      () => `${quote(key)}: ${asWritten(operand)}`,
    );
  });
  return All.of(parts);
}

function fromCondition(condition: unknown, location: PatternLocation, target: Target): Rule {
  location.findings.limiter.countPart();
  if (!hasOperators(condition)) return target.each(matching(condition, location));
  const parts = Object.entries(condition).map(([name, operand]) => {
    const operator =
      getOwn(OPERATORS, name) ?? location.at(name).reject(`the operator ${quote(name)} is not supported`);
    return operator(operand, location.at(name), target, condition);
  });
  return All.of(parts);
}

function ruleOfType(given: unknown, location: PatternLocation): Rule {
  for (const [name, number, rule] of TYPES) {
    const isItsNumber = number !== undefined && String(unwrapped(given)) === String(number);
    if (given === name || isItsNumber) return rule;
  }
  const names = TYPES.map(([name]) => name).join(', ');
  return location.reject(`the $type ${describe(given)} is not supported: use ${names}`);
}

function comparison(kind: BoundKind): Operator {
  return (operand, location, target) => target.each(inOrder(kind, operand, location));
}

/** A path goes into the documents of an array, and a number in it is also a position. */
function stepFor(keys: string[], opensArrays: boolean): Step {
  const follow = (value: unknown, depth: number, found: unknown[]): unknown[] => {
    const key = keys[depth];
    if (depth === keys.length) {
      found.push(unwrapped(value));
      if (opensArrays && Array.isArray(value)) for (const item of value) found.push(unwrapped(item));
    } else if (!Array.isArray(value)) {
      const hasFields = isRecord(value) && instantOf(value) === undefined;
      follow(hasFields ? fieldOf(value, key) : ABSENT, depth + 1, found);
    } else {
      const isPosition = /^(?:0|[1-9]\d*)$/.test(key);
      if (isPosition) follow(Number(key) < value.length ? value[Number(key)] : ABSENT, depth + 1, found);
      for (const item of value)
        if (isRecord(item) && (!isPosition || Object.hasOwn(item, key))) follow(item, depth, found);
    }
    return found;
  };
  return { id: `${opensArrays} ${keys.join('.')}`, valuesIn: (value) => follow(value, 0, []) };
}
