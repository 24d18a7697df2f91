import { quote } from '../../../errors';
import { isNumeric } from '../../../common/exact-number';
import type { Rule } from '../../rules/rule';
import { Check, Equals, MISSING, OneOf } from '../../rules/leaves';
import { Bound, type BoundKind } from '../../rules/order-leaves';
import { Any } from '../../rules/structure';
import { equal } from '../../values/equal';
import { canonical, describe } from '../../values/kinds';
import type { PatternLocation } from '../location';
import { isStructure } from '../thinroute';
import { bound, isRegExp, rejectInvalidDate } from '../value-operators';
import { isDocument, OBJECT_IDS, readWrapped, unwrapped, wrapperOf } from './extended-json';
import { fromPcre } from './pcre';

/* The rules that compare one value with a constant of a query. */

export function hasOperators(operand: unknown): operand is Record<string, unknown> {
  return isStructure(operand) && !wrapperOf(operand) && (Object.keys(operand)[0]?.startsWith('$') ?? false);
}

/** What a constant stands for. Throws for a malformed Extended JSON wrapper. */
export function constantOf(operand: unknown, location: PatternLocation): unknown {
  const wrapper = wrapperOf(operand);
  if (!wrapper || readWrapped(operand, wrapper) !== undefined) return unwrapped(operand);
  rejectInvalidDate(operand, location);
  return location
    .at(wrapper)
    .reject(`${quote(wrapper)} cannot hold ${describe((operand as Record<string, unknown>)[wrapper])}`);
}

export function matching(operand: unknown, location: PatternLocation): Rule {
  return isRegExp(operand) ? fromPcre(operand, '', location) : equalTo(operand, location);
}

export function equalTo(operand: unknown, location: PatternLocation): Rule {
  const wanted = constantOf(operand, location);
  if (wanted === null) return new Any([new Equals(null), MISSING]);
  if (!Array.isArray(wanted) && !isDocument(wanted)) return new Equals(wanted);
  const form = orderedForm(wanted);
  return new Check(
    () => '',
    (value) => hasForm(value, form),
    form,
  );
}

type Form = { constant: unknown } | { items: Form[] } | { fields: [string, Form][] };

/** MongoDB takes two documents for equal only if their fields come in one order. */
function orderedForm(given: unknown): Form {
  const value = unwrapped(given);
  if (Array.isArray(value)) return { items: value.map(orderedForm) };
  if (!isDocument(value) || !isStructure(value)) return { constant: value };
  return { fields: Object.entries(value).map(([key, part]) => [key, orderedForm(part)]) };
}

function hasForm(given: unknown, form: Form): boolean {
  const value = unwrapped(given);
  if ('constant' in form) return equal(form.constant, value);
  if ('items' in form)
    return (
      Array.isArray(value) &&
      value.length === form.items.length &&
      form.items.every((item, i) => hasForm(value[i], item))
    );
  const keys = isDocument(value) && isStructure(value) ? Object.keys(value) : undefined;
  return (
    keys?.length === form.fields.length &&
    form.fields.every(
      ([key, part], i) => key === keys[i] && hasForm((value as Record<string, unknown>)[key], part),
    )
  );
}

export function oneOf(operand: unknown, location: PatternLocation): Rule {
  const plain: unknown[] = [];
  const others = location.list(operand).flatMap((given, i) => {
    const option = unwrapped(given);
    if (typeof option !== 'object' || isNumeric(option)) {
      plain.push(option);
      return [];
    }
    location.findings.limiter.countPart();
    return hasOperators(option)
      ? location.at(i).reject('operators cannot stand in this list')
      : matching(option, location.at(i));
  });
  return others.length === 0 ? new OneOf(plain) : new Any([new OneOf(plain), ...others]);
}

export function inOrder(kind: BoundKind, operand: unknown, location: PatternLocation): Rule {
  const limit = constantOf(operand, location);
  if (limit === null) return kind.isStrict ? new Any([]) : equalTo(null, location);
  if (OBJECT_IDS(limit) !== undefined) return new Bound(kind, limit, OBJECT_IDS);
  if (typeof limit !== 'boolean') return bound(kind, limit, location);
  const fits = (value: boolean) => {
    const order = (Number(value) - Number(limit)) * kind.side;
    return kind.isStrict ? order > 0 : order >= 0;
  };
  return new OneOf([false, true].filter(fits));
}

/** `$mod` first cuts all three numbers towards zero. */
export function withRemainder(operand: unknown, location: PatternLocation): Rule {
  const numbers = location.list(operand).map((each, i) => wholePartOf(constantOf(each, location.at(i))));
  const [divisor, remainder] = numbers;
  if (numbers.length !== 2 || !divisor || remainder === undefined)
    return location.reject('$mod takes a divisor that is not 0, and a remainder');
  const holds = (value: unknown) => {
    const whole = wholePartOf(value);
    return whole !== undefined && whole % divisor === remainder;
  };
  return new Check(() => '', holds, ['$mod', divisor, remainder]);
}

function wholePartOf(given: unknown): bigint | undefined {
  const value = canonical(given);
  if (typeof value === 'bigint') return value;
  const number = isNumeric(value) ? Number(String(value)) : NaN;
  return Number.isFinite(number) ? BigInt(Math.trunc(number)) : undefined;
}
