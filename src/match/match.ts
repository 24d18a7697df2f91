import { InvalidInputError } from '../errors';
import { getOwn } from '../records';
import { Budget } from './budget';
import { compileCase, type CompiledCase, type Hit, tryCase } from './cases';
import type { DeclareCase, Pattern } from './pattern-types';
import type { TYPE_NAMES } from './value-operators';

const MISS: unique symbol = Symbol('match.MISS');
const CODE_ONLY_TYPES = ['undefined', 'function', 'symbol', 'bigint'] as const;
const MOST_ARGUMENTS = 1000;

type TypeName = (typeof TYPE_NAMES)[number] | (typeof CODE_ONLY_TYPES)[number];

/**
 * Returns the result of the first case that fits, or `match.MISS`. The patterns are compiled on each
 * call, so use `Match.compile` for many values.
 * @example
 * match({ name: 'Ada' }, (case_) => {
 *   case_({ name: '$0' }, (name) => `Hello ${name}`);
 *   case_(match.ANY, 'Hello stranger');
 * }); // 'Hello Ada'
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- lets `match<string>(…)` name the result alone
function matchValue<R = unknown, V = any>(
  value: V,
  declare: (case_: DeclareCase<V, R>) => void,
): R | typeof MISS {
  const cases: CompiledCase[] = [];
  const budget = new Budget();
  declare((when, then) => void cases.push(compileCase({ when, then }, cases.length, budget)));
  for (const candidate of cases) {
    const hit = tryCase(candidate, value);
    if (!hit) continue;
    // A function that was captured is a result to return, not one to call.
    if (typeof hit.result !== 'function' || candidate.template({}) !== hit.result) return hit.result as R;
    return (hit.result as (...captures: unknown[]) => R)(...argumentsOf(hit, candidate.captureNames));
  }
  return MISS;
}

/** `$n` is argument n. Named captures follow, in the pattern's order. */
function argumentsOf({ captures }: Hit, names: string[]): unknown[] {
  const numbered: unknown[] = [];
  const named: unknown[] = [];
  for (const name of new Set(names)) {
    if (!/^\d+$/.test(name)) named.push(getOwn(captures, name));
    else if (Number(name) < MOST_ARGUMENTS) numbered[Number(name)] = captures[name];
    else throw new InvalidInputError(`$${name} is past the last argument, $${MOST_ARGUMENTS - 1}`);
  }
  return [...numbered, ...named];
}

const helpers = {
  /** What `match` returns when no case fits. */
  MISS,
  /** Matches anything. */
  ANY: Object.freeze({ $any: true }),
  /** @example case_(match.typeOf('string'), 'text') */
  typeOf: (name: TypeName): Pattern =>
    CODE_ONLY_TYPES.some((type) => type === name)
      ? (value: unknown) => typeof value === name
      : { $type: name },
  /** @example case_(match.instanceOf(Error), 'failed') */
  instanceOf:
    (constructor: abstract new (...args: never[]) => unknown): Pattern =>
    (value: unknown) =>
      value instanceof constructor,
  /** Deeply equal, with no extra keys. @example case_(match.exactly({ a: 1 }), 'only a') */
  exactly: (wanted: unknown): Pattern => ({ $exactly: wanted }),
  /** The very same value. @example case_(match.raw(admin), 'that object') */
  raw:
    (wanted: unknown): Pattern =>
    (value: unknown) =>
      value === wanted || Object.is(value, wanted),
  /** @example case_(match.oneOf('GET', 'HEAD'), 'safe') */
  oneOf: (...options: unknown[]): Pattern => ({ $in: options }),
} as const;

export const match = Object.assign(matchValue, helpers);
