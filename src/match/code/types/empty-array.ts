import type { PartsOf } from './parts';

/*
 * A bare `[]` matches every array, which is seldom what was meant. A deprecated overload has the editor flag it.
 *
 * If two overloads reject an argument, the error becomes "No overload matches this call". One that has the wrong
 * number of parameters does not count. So an overload steps aside by asking for a third argument.
 */

export type HasEmptyArray<P> = [Extract<PartsOf<P>, readonly []>] extends [never] ? false : true;

/** The last parameters of an overload. `Extra` is any surplus arguments, whose error must still ask for two. */
export type OnlyIf<Applies, Extra extends unknown[] = []> = [Applies, Extra] extends [true, []]
  ? Extra
  : Extra extends []
    ? [otherOverload: never]
    : [];

/**
 * The compiler first tries an overload without any argument that holds an untyped predicate. In that attempt,
 * P is this type.
 */
export type Unread = { readonly $unread: true };
export type IsUnread<P> = 0 extends 1 & P ? false : [P, Unread] extends [Unread, P] ? true : false;

/** Lets that first try through, so that there is a second. `Context` gives the predicates their types. */
export type AnyIfUnread<P, Context = never> =
  IsUnread<P> extends true ? Context | NonNullable<unknown> | null | undefined : never;
