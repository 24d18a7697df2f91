import { BlockList, isIP } from 'node:net';
import { isDeepStrictEqual } from 'node:util';

/** A direct reading of docs/reference/matching.md for JSON without dates. Gives the captures, or null for a miss. */
export function plainMatch(pattern, value) {
  if (typeof pattern === 'string' && /^\$\d+$/.test(pattern))
    return operate('$capture', pattern.slice(1), value);
  if (Array.isArray(pattern))
    return Array.isArray(value) ? all(pattern.map((part, i) => plainMatch(part, value[i]))) : null;
  if (!isObject(pattern)) return when(pattern === value);
  const entries = Object.entries(pattern);
  const operators = entries.filter(([key]) => key.startsWith('$'));
  const fields = entries.filter(([key]) => !key.startsWith('$'));
  const results = operators.map(([name, operand]) => operate(name, operand, value, pattern));
  if (fields.length > 0 || entries.length === 0)
    results.push(operate('$field', Object.fromEntries(fields), value));
  return all(results);
}

const isObject = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);
const when = (holds) => (holds ? {} : null);
const all = (results) => (results.includes(null) ? null : Object.assign({}, ...results));
const mentionsExists = (pattern) =>
  isObject(pattern) &&
  Object.entries(pattern).some(([key, part]) => {
    if (key === '$or' || key === '$and' || key === '$field') return Object.values(part).some(mentionsExists);
    return key === '$exists' || ((key === '$not' || key[0] !== '$') && mentionsExists(part));
  });

function inNetwork(network, address) {
  const [host, bits = 32] = network.split('/');
  const list = new BlockList();
  list.addSubnet(host, Number(bits), `ipv${isIP(host)}`);
  return isIP(address) === isIP(host) && list.check(address, `ipv${isIP(host)}`);
}

function operate(name, operand, value, { $ignoreCase, $flags } = {}) {
  if (name === '$exists') return when(operand === (value !== undefined));
  if (name === '$and') return all(operand.map((part) => plainMatch(part, value)));
  if (name === '$or') return operand.map((part) => plainMatch(part, value)).find(Boolean) ?? null;
  if (name === '$not')
    return when((value !== undefined || mentionsExists(operand)) && !plainMatch(operand, value));
  if (name === '$field' && value === undefined) {
    const parts = Object.values(operand);
    const mayBeMissing = parts.length > 0 && parts.every((part) => JSON.stringify(part).includes('$exists'));
    return mayBeMissing ? all(parts.map((part) => plainMatch(part, undefined))) : null;
  }
  if (value === undefined) return null;
  const fold = (each) => ($ignoreCase && typeof each === 'string' ? each.toLowerCase() : each);

  const comparable = typeof value === typeof operand;
  const isArray = Array.isArray(value);
  const type = value === null ? 'null' : isArray ? 'array' : typeof value;
  const own = (key) => (Object.hasOwn(value, key) ? value[key] : undefined);
  return {
    $any: () => ({}),
    $capture: () => ({ [operand]: value }),
    $type: () => when(operand === 'integer' ? Number.isInteger(value) : operand === type),
    $raw: () => when(isDeepStrictEqual(value, operand)),
    $in: () => when(operand.some((option) => isDeepStrictEqual(fold(value), fold(option)))),
    $gt: () => when(comparable && value > operand),
    $gte: () => when(comparable && value >= operand),
    $lt: () => when(comparable && value < operand),
    $lte: () => when(comparable && value <= operand),
    $prefix: () => when(comparable && fold(value).startsWith(fold(operand))),
    $suffix: () => when(comparable && fold(value).endsWith(fold(operand))),
    $contains: () => when(comparable && fold(value).includes(fold(operand))),
    $glob: () => when(comparable && new RegExp(`^${fold(operand).replaceAll('*', '.*')}$`).test(fold(value))),
    $cidr: () => when(comparable && inNetwork(operand, value)),
    $ignoreCase: () => ({}),
    $flags: () => ({}),
    $regex: () => when(comparable && new RegExp(operand, $flags).test(value)),
    $tuple: () => (isArray && value.length === operand.length ? plainMatch(operand, value) : null),
    $every: () => when(isArray && value.every((item) => plainMatch(operand, item))),
    $some: () => (isArray && value.map((item) => plainMatch(operand, item)).find(Boolean)) || null,
    $size: () => (isArray ? plainMatch(operand, value.length) : null),
    $field: () =>
      isObject(value) ? all(Object.keys(operand).map((key) => plainMatch(operand[key], own(key)))) : null,
  }[name]();
}
