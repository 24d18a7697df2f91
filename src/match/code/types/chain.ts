import type { HandlerArguments } from './captures';
import type { AnyIfUnread, HasEmptyArray, IsUnread, OnlyIf, Unread } from './empty-array';
import type { Mistakes, UnfitArguments } from './mistakes';
import type { MissingCases, Shown } from './missing-cases';
import type { Matched, Unmatched } from './narrowing';
import type { PatternFor } from './patterns';
import type { Uncovered, WithTextCase } from './text-cases';
import type { IsUnion, Narrowable } from './values';

/** What `match(value)` returns: a chain with no cases yet. */
export type Chain<V> = Cases<Narrowable<V>, Narrowable<V>, never>;

/** `unknown`, unless V is a type parameter or a union with one. The compiler cannot work out patterns for those. */
// eslint-disable-next-line @typescript-eslint/no-unused-vars -- `infer` keeps the compiler from settling it early
export type IfSettled<V> = [V] extends [infer _] ? unknown : never;

/** The chain for such a V, which can only take out `null` and `undefined`. */
export interface GenericCases<V, Result, Returns extends ReturnRule = AnyReturn> {
  /** Adds a case for `null` or `undefined`, the only patterns that a generic value allows. */
  with<P extends null | undefined, R extends Returns['type']>(
    pattern: P,
    handler: (value: P) => R,
  ): GenericCases<IsUnion<P> extends true ? V : Exclude<V, P>, Result | Added<R, Returns>, Returns>;
  /** Requires each later handler to return a `T`. It does nothing at run time. */
  returnType<T>(): GenericCases<V, Result | T, { type: T; isFixed: true }>;
  /** Ends the chain and returns its result. If no case matched, the handler is called with the value. */
  otherwise<R extends Returns['type']>(handler: (value: V) => R): Result | Added<R, Returns>;
}

/**
 * A chain of cases. `Left` is the part of `V` that no case has covered so far, `Result` is the chain's result
 * type, and `Returns` is what `returnType` requires of the handlers.
 */
export interface Cases<in out V, in out Left, in out Result, in out Returns extends ReturnRule = AnyReturn> {
  /**
   * Adds a case. If it is the first to match, its handler is called at once, with the captures `$0`, `$1`…
   * or, if the pattern has none, with the value.
   * @throws {InvalidInputError} If the handler is not a function, or matching reaches an invalid part of the
   * pattern.
   */
  with: AddCase<V, Returns>;
  /**
   * Requires each later handler to return a `T`, and makes the chain return `T`. It does nothing at run time.
   */
  returnType<T>(): Cases<V, Left, Result | T, { type: T; isFixed: true }> & WithTextCase<this, never>;
  /** Ends the chain and returns its result. If no case matched, the handler is called with the value. */
  otherwise<R extends Returns['type']>(handler: (value: Left) => R): Result | Added<R, Returns>;
  /**
   * Ends the chain and returns its result. The call does not compile while a case is missing.
   * @throws {InvalidInputError} If no case matched at run time.
   */
  exhaustive: Ending<Uncovered<Left, this>, Result>;
  /** Exists only in the types. */
  readonly '~types': { left: Left; result: Result };
}

/**
 * It reads the rest of the chain's state from `this`. A union of chains, as from `flag ? chain.with(…) : chain`,
 * can call overloads only if its members have the very same ones.
 */
export interface AddCase<in out V, in out Returns extends ReturnRule> {
  /**
   * Adds a case. Its handler gets `$0`, `$1`… or, if the pattern captures nothing, the value.
   * An array pattern is a prefix, so `['ls']` matches `['ls', '-l']` too. `{ $tuple: ['ls'] }` fixes the length.
   * @throws {InvalidInputError} If the handler is not a function, or matching reaches an invalid part of the
   * pattern.
   */
  <
    const P extends PatternFor<V>,
    R extends Returns['type'],
    Self extends AnyChain = UnknownChain<V>,
    Args extends unknown[] = HandlerArguments<Matched<LeftIn<Self>, Known<P, V>>, Known<P, V>>,
  >(
    this: Self,
    pattern: P & Checked<Known<P, V>, V, LeftIn<Self>>,
    handler: (...args: NotInferred<Args>) => R,
    ...none: OnlyIf<HasEmptyArray<Known<P, V>> extends true ? false : true>
  ): Cases<V, Unmatched<LeftIn<Self>, Known<P, V>>, Self['~types']['result'] | Added<R, Returns>, Returns> &
    WithTextCase<Self, Known<P, V>>;
  /** @deprecated `[]` matches every array. Write `{ $tuple: [] }` for an empty one, or `{ $type: 'array' }` for any. */
  <
    const P extends PatternFor<V> | NonNullable<unknown> | null | undefined = Unread,
    R extends Returns['type'] = Returns['type'],
    Self extends AnyChain = UnknownChain<V>,
    Args extends unknown[] = HandlerArguments<Matched<LeftIn<Self>, Valid<P, V>>, Valid<P, V>>,
    Extra extends unknown[] = [],
  >(
    this: Self,
    pattern: (P & Checked<Valid<P, V>, V, LeftIn<Self>>) | AnyIfUnread<P, PatternFor<V>>,
    handler: ((...args: NotInferred<Args>) => R) | AnyIfUnread<P>,
    ...none: OnlyIf<IsUnread<P> extends true ? true : HasEmptyArray<Valid<P, V>>, Extra>
  ): Cases<V, Unmatched<LeftIn<Self>, Valid<P, V>>, Self['~types']['result'] | Added<R, Returns>, Returns> &
    WithTextCase<Self, Valid<P, V>>;
}

type AnyChain = { readonly '~types': { left: unknown; result: unknown } };
type LeftIn<Self extends AnyChain> = Self['~types']['left'];
/** For a call that names its type arguments, which leaves `this` unread. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the earlier results may be anything
type UnknownChain<V> = { readonly '~types': { left: V; result: any } };

type Ending<Left, Result> = [Left] extends [never] ? () => Result : MissingCases<Shown<Left>>;

type ReturnRule = { type: unknown; isFixed: boolean };
type AnyReturn = { type: unknown; isFixed: false };
type Added<R, Returns extends ReturnRule> = Returns['isFixed'] extends true ? never : R;

/**
 * Before P is inferred, and if it is wrong, the compiler puts its constraint in its place. The constraint is
 * infinitely recursive, so it is treated as a predicate. `infer` keeps the compiler from looking for the
 * constraint again.
 */
type Known<P, V> = PatternFor<V> extends P ? () => boolean : [P] extends [infer Given] ? Given : never;

/** As `Known`, for a P whose constraint lets wrong patterns through. The first overload reports those. */
type Valid<P, V> = [
  HasEmptyArray<P> extends true ? ([P] extends [PatternFor<V>] ? P : () => boolean) : () => boolean,
] extends [infer Given]
  ? Given
  : never;

/**
 * As `NoInfer`, which TypeScript has only from 5.4. `Args` then always takes its default, which is worked out
 * once P is known. Written in the handler's own type, it makes a large union eight times as slow to check.
 */
type NotInferred<T> = [T][T extends unknown ? 0 : never];

/**
 * Asks a wrong pattern for a key that it lacks, so that the compiler's error shows the cause.
 * Where P holds a type parameter, `infer` keeps the compiler from following its constraints without end.
 */
type Checked<P, V, Left, Wrong = Mistakes<P, V>, Unfit = UnfitArguments<P, Left>> = [Wrong, unknown] extends [
  never,
  infer Nothing,
]
  ? [Unfit] extends [never]
    ? Nothing
    : { readonly predicateMustAlsoTake: Unfit }
  : { readonly notInTheValue: Wrong };
