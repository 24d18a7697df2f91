import type { HandlerArguments } from './captures';
import type { Matched, Unmatched } from './narrowing';
import type { Misspelt, PatternFor } from './patterns';

/** A value of type `any` is matched as `unknown`, so that its patterns can narrow it. */
export type Chain<V> = unknown extends V ? Cases<unknown, unknown, never> : Cases<V, V, never>;

/** `Left` is what no case has covered so far, and `Result` what the handlers give. */
export interface Cases<in out V, in out Left, in out Result> {
  /** Adds a case. Its handler gets `$0`, `$1`… or, if the pattern captures nothing, the value. */
  with<
    const P extends PatternFor<V>,
    R,
    Args extends unknown[] = HandlerArguments<Matched<Left, Known<P, V>>, Known<P, V>>,
  >(
    pattern: P & Checked<Known<P, V>, V>,
    handler: (...args: NotInferred<Args>) => R,
  ): Cases<V, Unmatched<Left, Known<P, V>>, Result | R>;
  /** Ends the chain. The handler gets a value that no case matched. */
  otherwise<R>(handler: (value: Left) => R): Result | R;
  /** Ends the chain, and does not compile while a case is missing. A value that no case matches throws. */
  exhaustive: [Left] extends [never] ? () => Result : MissingCases<Left>;
}

/** Not callable, so the compiler's error shows its argument. */
export interface MissingCases<Left> {
  readonly missing: Left;
}

/**
 * Before P is inferred, and if it is wrong, the compiler puts its constraint in its place. That has no end,
 * so it is taken for a predicate. `infer` keeps the compiler from looking for the constraint again.
 */
type Known<P, V> = PatternFor<V> extends P ? () => boolean : [P] extends [infer Given] ? Given : never;

/**
 * As `NoInfer`, which TypeScript has only from 5.4. `Args` then always takes its default, which is worked out
 * once P is known. Written in the handler's own type, it makes a large union eight times as slow to check.
 */
type NotInferred<T> = [T][T extends unknown ? 0 : never];

type Checked<P, V, Wrong = Misspelt<P, V>> = [Wrong] extends [never]
  ? unknown
  : { readonly notInTheValue: Wrong };
