import { LimitExceededError } from '../../errors';
import { compareNumbers, ExactNumber, isNumeric } from '../../common/exact-number';
import { LIMITS } from '../../limits';
import { instantOf } from './dates';
import { gettersOfHiddenState } from './instances';
import { canonical } from './kinds';

type Parts = Record<string | number, unknown>;

/** Two objects under comparison, and how far it has come. Arrays need no list of keys. */
interface Frame {
  left: object;
  right: object;
  parts: [Parts, Parts];
  keys: string[] | undefined;
  remaining: number;
  firstStep: number;
}

const WORTH_REMEMBERING = 1000;

/**
 * Deep equality by value, in memory that grows with the depth. Only two kinds of pair are remembered:
 * those deeper than JSON goes, which ends a cycle, and large equal ones, in case they are shared.
 */
export function equal(a: unknown, b: unknown): boolean {
  const stack: Frame[] = [];
  let known: Map<object, Set<object>> | undefined;
  let steps = 0;
  const remember = (left: object, right: object) => {
    known ??= new Map();
    if (!known.has(left)) known.set(left, new Set());
    known.get(left)!.add(right);
  };

  const enter = (left: unknown, right: unknown): boolean => {
    if (left === right || Object.is(left, right)) return true;
    if (left instanceof ExactNumber || right instanceof ExactNumber)
      return isNumeric(left) && isNumeric(right) && compareNumbers(left, right) === 0;
    if (typeof left !== 'object' || typeof right !== 'object' || !left || !right) return false;
    if (known?.get(left)?.has(right)) return true;
    if (stack.length > LIMITS.nesting) remember(left, right);
    const getters = Array.isArray(left)
      ? undefined
      : (gettersOfHiddenState(left) ?? gettersOfHiddenState(right));
    // State that no getter shows cannot be compared, so only the very same instance is equal.
    if (getters?.length === 0) return false;
    // A getter may make a new instance each time, so that no pair ever comes twice.
    if (getters && stack.length > LIMITS.nesting)
      throw new LimitExceededError(`the getters nest past the limit of ${LIMITS.nesting} levels`);
    const frame = getters ? frameOf(shown(left), shown(right), steps) : frameOf(left, right, steps);
    if (!frame) return false;
    steps++;
    stack.push(frame);
    return true;
  };

  if (!enter(canonical(a), canonical(b))) return false;
  while (stack.length > 0) {
    const frame = stack[stack.length - 1];
    if (frame.remaining === 0) {
      stack.pop();
      if (steps - frame.firstStep > WORTH_REMEMBERING) remember(frame.left, frame.right);
      continue;
    }
    frame.remaining--;
    const key = frame.keys?.[frame.remaining] ?? frame.remaining;
    const [left, right] = frame.parts;
    if (frame.keys && !Object.hasOwn(right, key)) return false;
    if (!enter(canonical(left[key]), canonical(right[key]))) return false;
  }
  return true;
}

/** Undefined if they differ in kind or in size. */
function frameOf(left: object, right: object, firstStep: number): Frame | undefined {
  if (Array.isArray(left) && Array.isArray(right)) {
    if (left.length !== right.length) return undefined;
    const parts = [left, right] as unknown as Frame['parts'];
    return { left, right, parts, keys: undefined, remaining: left.length, firstStep };
  }
  if (objectKindOf(left) !== objectKindOf(right)) return undefined;
  const parts = [partsOf(left), partsOf(right)] as Frame['parts'];
  const keys = Object.keys(parts[0]);
  if (keys.length !== Object.keys(parts[1]).length) return undefined;
  return { left, right, parts, keys, remaining: keys.length, firstStep };
}

/** An instance with hidden state, as a plain object of its own keys and its getters. */
function shown(value: object): object {
  const getters = gettersOfHiddenState(value);
  return getters
    ? { ...value, ...Object.fromEntries(getters.map((name) => [name, Reflect.get(value, name)])) }
    : value;
}

function objectKindOf(value: object): string {
  return instantOf(value) === undefined ? Object.prototype.toString.call(value) : 'date';
}

function partsOf(value: object): object {
  const instant = instantOf(value);
  if (instant !== undefined) return { instant };
  if (value instanceof RegExp || value instanceof URL) return { text: String(value) };
  if (value instanceof Map || value instanceof Set) return { entries: [...value] };
  if (value instanceof Error) return { ...value, name: value.name, message: value.message };
  return value;
}
