import type { AnyArray, AnyFunction, IsOpen, JsonDate, JsonTypes, Primitive } from './patterns';

/* Narrowing a type by one value, or by one of the names of `$type`. */

/** Stands for the value of a key that is not there. */
export interface Absent {
  readonly $absent: true;
}

export type Present<V> = Exclude<V, Absent>;

/** What `any` is matched as. It takes every value, as `unknown` does, but allows `value?.toString()`. */
type Untyped = NonNullable<unknown> | null | undefined;
type IsUntyped<V> = 0 extends 1 & V ? true : unknown extends V ? IsUnion<V> : false;
export type Narrowable<V> = 0 extends 1 & V ? Untyped : V;
export type PartOf<V> = IsUntyped<V> extends true ? Untyped : unknown;

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- a guard may take any type
export type Guard<T> = (value: any) => value is T;
export type SameOf<P> = P extends { readonly $same?: [infer T] } ? T : never;
export type Widened<T> = T extends string ? string : T;

export type Only<V, T> = unknown extends V
  ? T
  : V extends Absent
    ? never
    : V extends T
      ? V
      : T extends V
        ? T
        : never;
export type Except<V, T> = unknown extends V
  ? unknown extends T
    ? never
    : V
  : V extends Absent
    ? V
    : Exclude<V, T>;

export type Equal<V, T> = T extends Primitive
  ? Only<V, T>
  : unknown extends V
    ? T
    : T extends Date | JsonDate
      ? OfType<V, 'date'>
      : Exclude<Present<V>, Primitive>;

/** Only a single literal rules anything out. A `string` might be any string. */
export type ExceptLiteral<V, T> = IsUnion<T> extends true ? V : IsLiteral<T> extends true ? Except<V, T> : V;
export type IsLiteral<T> = T extends boolean | null | undefined
  ? true
  : T extends PropertyKey
    ? Record<never, never> extends Record<T, 1>
      ? false
      : true
    : T extends bigint
      ? bigint extends T
        ? false
        : true
      : false;
export type ExceptEach<V, List> = List extends readonly [infer T, ...infer Rest]
  ? ExceptEach<ExceptLiteral<V, T>, Rest>
  : V;

/** The strings in V that may have this form. Only a literal can be ruled out. */
export type OfForm<V, Form, Text = Only<V, string>> = Text extends Form
  ? Text
  : IsLiteral<Text> extends true
    ? never
    : Text;

/**
 * `number` takes a bigint too, `date` takes `{$date}` too, and `object` takes no array, date or function.
 * A type as wide as `unknown` or `object` is trusted to hold its numbers as `number` and its dates as `Date`.
 */
export type OfType<V, Name> = Name extends keyof JsonTypes
  ? unknown extends V
    ? UnknownOfType<V>[Name]
    : V extends Absent
      ? never
      : Name extends 'object'
        ? Exclude<V, Primitive | AnyArray | AnyFunction | Date>
        : V extends Taken[Name]
          ? V
          : Name extends 'array'
            ? Extract<Lookalikes<V>, AnyArray>
            : JsonTypes[Name] extends V
              ? JsonTypes[Name]
              : Assignable<Taken[Name], V>
  : never;

export type NotOfType<V, Name> = Name extends 'integer'
  ? V
  : Name extends 'object'
    ? V extends Absent | Primitive | AnyArray | AnyFunction | Date | JsonDate
      ? V
      : Lookalikes<V> | (Date extends V ? Date : never)
    : Exclude<V, Exclude<Taken[Name & keyof Taken], JsonDate>>;

interface Taken extends Omit<JsonTypes, 'number' | 'integer' | 'array' | 'date'> {
  number: number | bigint;
  integer: number | bigint;
  array: AnyArray;
  date: Date | JsonDate;
}

interface UnknownOfType<V> extends Omit<JsonTypes, 'array' | 'object'> {
  array: PartOf<V>[];
  object: Record<string, PartOf<V>>;
}

/** The values of an object's type that have no fields for a pattern, as an array is a `{length: number}`. */
export type Lookalikes<V> =
  true extends IsOpen<V>
    ? unknown[] | AnyFunction | Assignable<string | number | bigint | boolean | symbol, V>
    : string extends keyof V
      ? never
      : (never[] extends V ? V & unknown[] : never) | Assignable<string, V>;

type Assignable<T, V> = T extends V ? T : never;

/* Unions. */

export type IsUnion<T, All = T> = true extends (
  T extends unknown ? ([All] extends [T] ? false : true) : never
)
  ? true
  : false;

/** Picks one member of a union. An intersection of functions is a list of overloads, and inference takes the last. */
export type OneOf<T> = (T extends unknown ? (member: () => T) => void : never) extends (
  all: infer Overloads,
) => void
  ? Overloads extends () => infer Last
    ? Last
    : never
  : never;
