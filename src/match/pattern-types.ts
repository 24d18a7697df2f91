/* eslint-disable @typescript-eslint/no-explicit-any -- a predicate or capture may hold anything the caller says */

/** A literal, a shape, a set of operators, or a predicate, at any depth. */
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
type Found<P, V, Name> = P extends Name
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
type Capture<P, V, Name> = Pattern extends P ? any : OrAny<Found<P, V, Name>>;

/** Declares one case. A function result gets `$0`, `$1`… as arguments, typed from the value. */
export type DeclareCase<V, R> = <const P extends Pattern>(
  pattern: P,
  result:
    | ((
        ...captures: [
          Capture<P, V, '$0'>,
          Capture<P, V, '$1'>,
          Capture<P, V, '$2'>,
          Capture<P, V, '$3'>,
          ...any[],
        ]
      ) => R)
    | (unknown extends R ? NonNullable<unknown> | null | undefined : R),
) => void;
