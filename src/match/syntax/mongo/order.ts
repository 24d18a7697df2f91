import { compareNumbers, type Numeric } from '../../../common/exact-number';
import { LIMITS } from '../../../limits';
import { instantOf } from '../../values/dates';
import { ABSENT, canonical, typeOf } from '../../values/kinds';
import { OBJECT_IDS, unwrapped } from './extended-json';

/** `$expr` compares any two values. Those of different types stand in this order. */
const TYPES = ['absent', 'null', 'number', 'string', 'object', 'array', 'objectId', 'boolean', 'date'];

function rankOf(value: unknown): number {
  return TYPES.indexOf(OBJECT_IDS(value) === undefined ? typeOf(value) : 'objectId');
}

const plain = (value: unknown) => (value === ABSENT ? value : canonical(unwrapped(value)));

/** MongoDB's order of values: negative, zero or positive. It is NaN for what MongoDB could not store. */
export function compareValues(a: unknown, b: unknown, depth = 0): number {
  const left = plain(a);
  const right = plain(b);
  const rank = rankOf(left);
  if (rank < 0 || rankOf(right) < 0 || depth > LIMITS.nesting) return NaN;
  if (rank !== rankOf(right)) return rank - rankOf(right);
  switch (TYPES[rank]) {
    case 'number':
      // NaN equals itself, and comes before every other number.
      if (Number.isNaN(left) || Number.isNaN(right))
        return Number(Number.isNaN(right)) - Number(Number.isNaN(left));
      return compareNumbers(left as Numeric, right as Numeric);
    case 'string':
      return compareText(left as string, right as string);
    case 'objectId':
      return compareText(OBJECT_IDS(left) as string, OBJECT_IDS(right) as string);
    case 'boolean':
      return Number(left) - Number(right);
    case 'date':
      return instantOf(left)! - instantOf(right)!;
    case 'object':
    case 'array':
      return compareFields(Object.entries(left as object), Object.entries(right as object), depth);
    default:
      return 0;
  }
}

/** Field by field: first the type of its value, then its name, and then the value. */
function compareFields(left: [string, unknown][], right: [string, unknown][], depth: number): number {
  for (let i = 0; i < left.length && i < right.length; i++) {
    const [leftKey, a] = left[i];
    const [rightKey, b] = right[i];
    const byType = rankOf(plain(a)) - rankOf(plain(b));
    const order = byType || compareText(leftKey, rightKey) || compareValues(a, b, depth + 1);
    if (order !== 0) return order;
  }
  return left.length - right.length;
}

/** By code points, as UTF-8 sorts. JavaScript's own `<` goes by UTF-16 units. */
function compareText(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return (a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1);
}
