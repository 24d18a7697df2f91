/* eslint-disable @typescript-eslint/no-explicit-any -- a predicate or capture may hold anything the caller says */

import type { AnyIfUnread, HasEmptyArray, IsUnread, OnlyIf, Unread } from './empty-array';

/**
 * A pattern for `match`. These kinds can be nested in each other:
 * - A literal matches an equal value.
 * - An object matches an object with those fields, which may have others too.
 * - An array matches an array that starts with those items.
 * - An object of operators, such as `{ $gt: 0 }`, matches if they all do.
 * - `'$0'`, `'$1'`… match any value that is present, and capture it.
 * - A function is a predicate, which matches if it returns a truthy value.
 */
export type Pattern =
  | ((value: any) => unknown)
  | readonly Pattern[]
  | { readonly [key: string]: Pattern }
  | object
  | string
  | number
  | bigint
  | boolean
  | symbol
  | null
  | undefined;

/** A pattern whose type says nothing here: one that is declared as `Pattern`, or comes from a helper. */
type IsOpaque<P> = Pattern extends P ? true : '$helper' extends keyof P ? true : false;

type Member<V, K> = unknown extends V
  ? any
  : V extends readonly (infer Item)[]
    ? K extends keyof V
      ? V[K]
      : Item
    : K extends keyof V
      ? V[K]
      : never;

/** The type of what stands in V where pattern P has the string Name. Operators are not followed. */
type Found<P, V, Name> =
  IsOpaque<P> extends true
    ? never
    : P extends Name
      ? V
      : P extends readonly unknown[]
        ? { [K in keyof P]: Found<P[K], Member<V, K>, Name> }[number]
        : P extends (...args: any) => any
          ? never
          : string extends keyof P
            ? never
            : P extends Record<string, unknown>
              ? { [K in keyof P]: K extends `$${string}` ? never : Found<P[K], Member<V, K>, Name> }[keyof P]
              : never;

type OrAny<T> = [T] extends [never] ? any : unknown extends T ? any : T;
type Capture<P, V, Name> = IsOpaque<P> extends true ? any : OrAny<Found<P, V, Name>>;

type Literal = string | number | boolean | null | undefined;

/** False if one of the pattern's literals rules out a value of type V. */
type MayFit<V, P> =
  IsOpaque<P> extends true
    ? true
    : P extends `$${number}`
      ? true
      : P extends Literal
        ? P extends V
          ? true
          : V extends P
            ? true
            : false
        : P extends readonly unknown[] | ((...args: any) => any)
          ? true
          : P extends Record<string, unknown>
            ? false extends { [K in keyof P]: FieldMayFit<V, K, P[K]> }[keyof P]
              ? false
              : true
            : true;

type FieldMayFit<V, K, P> = K extends `$${string}`
  ? true
  : string extends K
    ? true
    : K extends keyof V
      ? true extends MayFitSome<V[K], P>
        ? true
        : false
      : P extends Literal
        ? false
        : true;

type MayFitSome<V, P> = unknown extends V ? true : V extends unknown ? MayFit<V, P> : never;
type Fitting<V, P> = V extends unknown ? (true extends MayFit<V, P> ? NarrowedFields<V, P> : never) : never;

type NarrowedFields<V, P> = V extends readonly unknown[] | ((...args: any) => any)
  ? V
  : P extends Record<string, unknown>
    ? [NestedKeys<V, P>] extends [never]
      ? V
      : V & { [K in NestedKeys<V, P>]: Narrowed<V[K], P[K]> }
    : V;

type NestedKeys<V, P> = {
  [K in keyof P & keyof V]: IsOpaque<P[K]> extends true
    ? never
    : P[K] extends Record<string, unknown>
      ? K
      : never;
}[keyof P & keyof V];

/** The members of V that the pattern's literals leave, or all of V if they leave none. */
type Narrowed<V, P> = unknown extends V
  ? V
  : IsOpaque<P> extends true
    ? V
    : [Fitting<V, P>] extends [never]
      ? V
      : Fitting<V, P>;

/** True unless it is certain that the pattern captures nothing. */
type MayCapture<P> = Pattern extends P
  ? true
  : '$helper' extends keyof P
    ? false
    : P extends string
      ? string extends P
        ? true
        : P extends `$${number}`
          ? true
          : false
      : P extends (...args: any) => any
        ? false
        : P extends readonly unknown[]
          ? MayCapture<P[number]>
          : P extends Record<string, unknown>
            ? string extends keyof P
              ? true
              : { [K in keyof P]: K extends '$capture' ? true : MayCapture<P[K]> }[keyof P]
            : false;

type Captures<P, V> = [
  Capture<P, V, '$0'>,
  Capture<P, V, '$1'>,
  Capture<P, V, '$2'>,
  Capture<P, V, '$3'>,
  ...any[],
];
type Arguments<P, V> = true extends MayCapture<P> | IsOpaque<P> ? Captures<P, V> : [OrAny<V>, ...any[]];
type Result<R> = unknown extends R ? NonNullable<unknown> | null | undefined : R;

type Read<P> = IsUnread<P> extends true ? Pattern : P;
type IfFlagged<P, Extra extends unknown[]> = OnlyIf<
  IsUnread<P> extends true ? true : HasEmptyArray<P>,
  Extra
>;

/** Declares one case. A function result gets `$0`, `$1`… or the value, typed from what the pattern leaves of it. */
export interface DeclareCase<V, R> {
  // This overload never applies. The editor shows an invalid call as a call to the first overload, so the
  // first must not be the deprecated one.
  <const P extends Pattern, Extra extends unknown[] = []>(
    pattern: P,
    result: ((...args: Arguments<P, Narrowed<V, P>>) => R) | Result<R>,
    ...none: OnlyIf<false, Extra>
  ): void;
  /** @deprecated `[]` matches every array. Write `{ $tuple: [] }` for an empty one, or `{ $type: 'array' }` for any. */
  <const P extends Pattern = Unread, Extra extends unknown[] = []>(
    pattern: P | AnyIfUnread<P, Pattern>,
    result: ((...args: Arguments<Read<P>, Narrowed<V, Read<P>>>) => R) | Result<R> | AnyIfUnread<P>,
    ...none: IfFlagged<P, Extra>
  ): void;
  <const P extends Pattern>(
    pattern: P,
    result: ((...args: Arguments<P, Narrowed<V, P>>) => R) | Result<R>,
  ): void;
  // For a function that declares its own parameters, as if nothing were narrowed.
  <const P extends Pattern>(pattern: P, result: (...captures: Captures<P, V>) => R): void;
}
