import { OpenChain } from './chain';
import { InlineMatcher } from './inline-matcher';
import { resultOf } from './result';
import type { Chain, GenericCases, IfSettled } from './types/chain';
import type { DeclareCase } from './types/declare-case';
import type { JsonTypes } from './types/patterns';

const MISS: unique symbol = Symbol('match.MISS');
const CODE_ONLY_TYPES = ['undefined', 'function', 'symbol', 'bigint'];

interface CodeOnlyTypes {
  undefined: undefined;
  function: (...args: never[]) => unknown;
  symbol: symbol;
  bigint: bigint;
}

/**
 * Starts a chain of cases. Add each with `.with(pattern, handler)`, and end with `.exhaustive()` or
 * `.otherwise(handler)`. The first case that matches gives the result.
 * @example
 * match(shape)
 *   .with({ kind: 'circle', radius: '$0' }, (radius) => Math.PI * radius ** 2)
 *   .with({ kind: 'square' }, ({ side }) => side ** 2)
 *   .exhaustive();
 */
function matchValue<const V>(value: V & IfSettled<V>): Chain<V>;
/** Starts a chain for a value whose type is a type parameter, such as `T | null`. */
function matchValue<V>(value: V): GenericCases<V, never>;
/**
 * Returns the result of the first case that matches, or `match.MISS` if none does. A result that is a function
 * is called with the captures or, if the pattern has none, with the value. For many cases, use
 * `Match.compile`, which indexes them.
 * @param declare Declares the cases in order, by calling `case_(pattern, result)` for each.
 * @throws {InvalidInputError} If matching reaches an invalid part of a pattern.
 * @throws {LimitExceededError} If it reaches a part that is past a limit of `Match.compile`.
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
): R | typeof MISS;
function matchValue(
  value: unknown,
  declare?: (case_: (when: unknown, then: unknown, ...none: unknown[]) => void) => void,
): unknown {
  if (declare === undefined) return new OpenChain(value);
  const matcher = new InlineMatcher(value);
  let result: unknown;
  let hasMatched = false;
  declare((when, then) => {
    if (hasMatched) return;
    hasMatched = matcher.tries(when);
    result = then;
  });
  return hasMatched ? resultOf(matcher, result) : MISS;
}

// `$helper` and `$same` exist only in the types. The results are spelled out so that a caller's declarations can name them.
const helpers = {
  /** What `match(value, declare)` returns when no case matches. */
  MISS,
  /** Matches any value, but not a missing field. */
  ANY: Object.freeze({ $any: true }),
  /**
   * Matches a value of the named type: a name that `$type` takes, such as `string`, `integer`, `array` or
   * `date`, or one of `undefined`, `function`, `symbol` and `bigint`.
   * @example case_(match.typeOf('string'), 'text')
   */
  typeOf: <Name extends keyof JsonTypes | keyof CodeOnlyTypes>(name: Name) =>
    (CODE_ONLY_TYPES.includes(name)
      ? (value: unknown) => typeof value === name
      : { $type: name }) as Name extends keyof CodeOnlyTypes
      ? { (value: unknown): value is CodeOnlyTypes[Name]; readonly $helper?: never }
      : { readonly $type: Name; readonly $helper?: never },
  // `C` may be a union of classes, as in `[Date, Error].map(…)`. `T` is for a caller who names the instance's type.
  /**
   * Matches an instance of the class or of a subclass, as `instanceof` does.
   * @example case_(match.instanceOf(Error), 'failed')
   */
  instanceOf:
    <
      T = unknown,
      C extends abstract new (...args: never[]) => unknown = abstract new (...args: never[]) => T,
    >(
      constructor: C,
    ): { (value: unknown): value is InstanceType<C>; readonly $helper?: never } =>
    (value): value is InstanceType<C> =>
      value instanceof constructor,
  /**
   * Matches a value that is deeply equal to `wanted`, with no extra keys or items.
   * @example case_(match.exactly({ a: 1 }), 'only a')
   */
  exactly: <const T>(wanted: T): { readonly $exactly: T; readonly $helper?: never } => ({ $exactly: wanted }),
  /**
   * Matches only `wanted` itself, compared with `===`, except that `NaN` matches `NaN`.
   * @example case_(match.raw(admin), 'that object')
   */
  raw:
    <const T>(wanted: T): { (value: unknown): boolean; readonly $same?: [T]; readonly $helper?: never } =>
    (value) =>
      value === wanted || Object.is(value, wanted),
  /**
   * Matches a value that equals one of the options. They are values, not patterns: for patterns, use `$or`.
   * @example case_(match.oneOf('GET', 'HEAD'), 'safe')
   */
  oneOf: <const T extends readonly unknown[]>(
    ...options: T
  ): { readonly $in: T; readonly $helper?: never } => ({ $in: options }),
} as const;

/**
 * Matches one value against cases that are written inline. `match(value)` starts a chain of `.with()` calls,
 * and `match(value, declare)` takes the cases from a callback. Its properties, such as `match.ANY` and
 * `match.oneOf`, are patterns and helpers that make them.
 */
export const match = Object.assign(matchValue, helpers);
