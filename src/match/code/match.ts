import { InvalidInputError } from '../../errors';
import { getOwn } from '../../records';
import { capturesOf, type Hit } from '../cases';
import type { TYPE_NAMES } from '../syntax/value-operators';
import { compileTemplate } from '../template';
import { DirectTrial } from './direct';
import type { DeclareCase, Pattern } from './pattern-types';

const MISS: unique symbol = Symbol('match.MISS');
const CODE_ONLY_TYPES = ['undefined', 'function', 'symbol', 'bigint'] as const;
const MOST_ARGUMENTS = 1000;

type TypeName = (typeof TYPE_NAMES)[number] | (typeof CODE_ONLY_TYPES)[number];

/**
 * Returns the result of the first case that fits, or `match.MISS`. A function result gets the
 * captures or, if the pattern has none, the value. For many cases, `Match.compile` has an index.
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
  const trial = new DirectTrial();
  let result: unknown = MISS;
  let hasMatched = false;
  declare((when: unknown, then: unknown) => {
    if (!hasMatched && (hasMatched = trial.tries(when, value))) result = then;
  });
  const findings = hasMatched ? trial.site?.findings : undefined;
  const handler = typeof result === 'function' ? (result as (...args: unknown[]) => R) : undefined;
  if (!findings?.captureNames.length) return handler ? handler(value) : (result as R);

  const captures = capturesOf(trial.attempt!);
  if (handler) return handler(...argumentsOf(captures, findings.captureNames));
  return (compileTemplate(result, findings.captureNames, findings.budget).template ?? (() => result))(
    captures,
  ) as R;
}

/** `$n` is argument n. Named captures follow, in the pattern's order. */
function argumentsOf(captures: Hit['captures'], names: string[]): unknown[] {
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
