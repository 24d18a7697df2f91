import { isDeepStrictEqual } from 'node:util';

/** A direct reading of docs/matching.md for JSON without dates. Gives the captures, or null for a miss. */
export function plainMatch(pattern, value) {
  if (typeof pattern === 'string' && /^\$\d+$/.test(pattern))
    return operate('$capture', pattern.slice(1), value);
  if (Array.isArray(pattern))
    return Array.isArray(value) ? all(pattern.map((part, i) => plainMatch(part, value[i]))) : null;
  if (!isObject(pattern)) return when(pattern === value);
  const entries = Object.entries(pattern);
  const operators = entries.filter(([key]) => key.startsWith('$'));
  const fields = entries.filter(([key]) => !key.startsWith('$'));
  const results = operators.map(([name, operand]) => operate(name, operand, value));
  if (fields.length > 0 || entries.length === 0)
    results.push(operate('$field', Object.fromEntries(fields), value));
  return all(results);
}

const isObject = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);
const when = (holds) => (holds ? {} : null);
const all = (results) => (results.includes(null) ? null : Object.assign({}, ...results));
const mentionsExists = (pattern) =>
  isObject(pattern) &&
  ('$exists' in pattern ||
    [pattern.$not, ...(pattern.$or ?? []), ...(pattern.$and ?? [])].some(mentionsExists));

function operate(name, operand, value) {
  if (name === '$exists') return when(operand === (value !== undefined));
  if (name === '$and') return all(operand.map((part) => plainMatch(part, value)));
  if (name === '$or') return operand.map((part) => plainMatch(part, value)).find(Boolean) ?? null;
  if (name === '$not')
    return when((value !== undefined || mentionsExists(operand)) && !plainMatch(operand, value));
  if (value === undefined) return null;

  const comparable = typeof value === typeof operand;
  const isArray = Array.isArray(value);
  const type = value === null ? 'null' : isArray ? 'array' : typeof value;
  const own = (key) => (Object.hasOwn(value, key) ? value[key] : undefined);
  return {
    $any: () => ({}),
    $capture: () => ({ [operand]: value }),
    $type: () => when(operand === 'integer' ? Number.isInteger(value) : operand === type),
    $raw: () => when(isDeepStrictEqual(value, operand)),
    $in: () => when(operand.some((option) => isDeepStrictEqual(value, option))),
    $gt: () => when(comparable && value > operand),
    $gte: () => when(comparable && value >= operand),
    $lt: () => when(comparable && value < operand),
    $lte: () => when(comparable && value <= operand),
    $prefix: () => when(comparable && value.startsWith(operand)),
    $suffix: () => when(comparable && value.endsWith(operand)),
    $regex: () => when(comparable && new RegExp(operand).test(value)),
    $tuple: () => (isArray && value.length === operand.length ? plainMatch(operand, value) : null),
    $every: () => when(isArray && value.every((item) => plainMatch(operand, item))),
    $some: () => (isArray && value.map((item) => plainMatch(operand, item)).find(Boolean)) || null,
    $size: () => (isArray ? plainMatch(operand, value.length) : null),
    $field: () =>
      isObject(value) ? all(Object.keys(operand).map((key) => plainMatch(operand[key], own(key)))) : null,
  }[name]();
}
