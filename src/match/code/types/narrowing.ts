import type {
  AnyArray,
  AnyFunction,
  CaptureString,
  ElementsOf,
  IsOpen,
  JsonTypes,
  Primitive,
} from './patterns';

/*
 * `Matched<V, P>` is what a value of type V may be if pattern P matches it, and `Unmatched<V, P>` what it may be
 * if not. For V = {on: boolean, n: number} and P = {on: true, n: 1}:
 *
 *   Matched    {on: true, n: 1}
 *   Unmatched  {on: false, n: number} | {on: true, n: number}
 *
 * Both may be too wide, but never too narrow. So a pattern that types cannot judge leaves all of V unmatched.
 */

/** Stands for the value of a key that is not there. */
export interface Absent {
  readonly $absent: true;
}

export type Present<V> = Exclude<V, Absent>;

export type Matched<V, P> = [V] extends [never]
  ? never
  : P extends CaptureString
    ? Present<V>
    : P extends Primitive
      ? Only<V, P>
      : '$same' extends keyof P
        ? Equal<V, SameOf<P>>
        : P extends Guard<infer T>
          ? Only<V, T>
          : P extends AnyFunction
            ? Present<V>
            : P extends Date | RegExp
              ? Only<V, P>
              : P extends AnyArray
                ? MatchedArray<OfType<V, 'array'>, P, false>
                : [keyof P] extends [never]
                  ? OfType<V, 'object'>
                  : MatchedKeys<V, P, keyof P>;

export type Unmatched<V, P> =
  IsUnion<P> extends true
    ? V
    : P extends CaptureString
      ? Extract<V, Absent>
      : P extends Primitive
        ? ExceptLiteral<V, P>
        : '$same' extends keyof P
          ? ExceptLiteral<V, SameOf<P>>
          : P extends Guard<infer T>
            ? Except<V, T>
            : P extends AnyFunction | Date | RegExp
              ? V
              : unknown extends V
                ? [Exclude<keyof P, '$any' | '$capture'>] extends [never]
                  ? [keyof P] extends [never]
                    ? V
                    : never
                  : V
                : UnmatchedMembers<V, P>;

/** A member that the pattern cannot match stays whole. Splitting it would only multiply the union. */
type UnmatchedMembers<V, P> = V extends unknown
  ? [Matched<V, P>] extends [never]
    ? V
    : P extends AnyArray
      ? UnmatchedArray<V, P, false>
      : [keyof P] extends [never]
        ? never
        : UnmatchedKeys<V, P, keyof P>
  : never;

/* An object's keys, operators among them, must all hold. They are taken one at a time. */

type MatchedKeys<V, P, Keys, K = OneOf<Keys>> = [Keys] extends [never]
  ? V
  : MatchedKeys<MatchedKey<V, P, K & keyof P>, P, Exclude<Keys, K>>;

type UnmatchedKeys<V, P, Keys, K = OneOf<Keys>> = [Keys] extends [never]
  ? never
  : UnmatchedKey<V, P, K & keyof P> | UnmatchedKeys<MatchedKey<V, P, K & keyof P>, P, Exclude<Keys, K>>;

type Modifier = '$flags' | '$ignoreCase' | '$helper';
type TextOperator = '$prefix' | '$suffix' | '$contains' | '$glob' | '$cidr' | '$regex';

type MatchedKey<V, P, K extends keyof P, Operand = P[K]> = K extends `$${string}`
  ? K extends Modifier
    ? V
    : K extends '$exists'
      ? Operand extends true
        ? Present<V>
        : Extract<V, Absent>
      : K extends '$type'
        ? OfType<V, Operand>
        : K extends '$raw' | '$exactly'
          ? Equal<V, Operand>
          : K extends '$in'
            ? Equal<V, '$ignoreCase' extends keyof P ? Widened<ElementsOf<Operand>> : ElementsOf<Operand>>
            : K extends '$gt' | '$gte' | '$lt' | '$lte'
              ? OfType<
                  V,
                  Operand extends string ? 'string' : Operand extends number | bigint ? 'number' : 'date'
                >
              : K extends TextOperator
                ? Only<V, string>
                : K extends '$not'
                  ? Unmatched<Present<V>, Operand> | AbsentUnder<V, Operand, Unmatched<Absent, Operand>>
                  : K extends '$or'
                    ? Matched<V, ElementsOf<Operand>>
                    : K extends '$and'
                      ? MatchedAll<V, Operand>
                      : K extends '$tuple'
                        ? MatchedArray<OfType<V, 'array'>, Operand, true>
                        : K extends '$every'
                          ? EveryMatched<OfType<V, 'array'>, Operand>
                          : K extends '$some' | '$size'
                            ? OfType<V, 'array'>
                            : K extends '$date'
                              ? OfType<V, 'date'>
                              : Present<V>
  : MatchedField<V, K, Operand>;

type UnmatchedKey<V, P, K extends keyof P, Operand = P[K]> =
  IsUnion<Operand> extends true
    ? K extends Modifier
      ? never
      : V
    : K extends `$${string}`
      ? K extends Modifier
        ? never
        : K extends '$any' | '$capture'
          ? Extract<V, Absent>
          : K extends '$exists'
            ? Operand extends true
              ? Extract<V, Absent>
              : Present<V>
            : K extends '$type'
              ? Operand extends 'integer'
                ? V
                : Exclude<V, Covered<V, Operand>>
              : K extends '$raw' | '$exactly'
                ? ExceptLiteral<V, Operand>
                : K extends '$in'
                  ? ExceptEach<V, Operand>
                  : K extends '$not'
                    ? | Matched<Present<V>, Operand>
                      | (AsksAboutAbsence<Operand> extends true
                          ? Matched<Extract<V, Absent>, Operand>
                          : Extract<V, Absent>)
                    : K extends '$or'
                      ? UnmatchedByAll<V, Operand>
                      : K extends '$and'
                        ? UnmatchedByOne<V, Operand>
                        : K extends '$tuple'
                          ? UnmatchedArray<V, Operand, true>
                          : V
      : UnmatchedField<V, K, Operand>;

/** Under `$not`, a missing key passes only if the pattern uses `$exists`. */
type AsksAboutAbsence<P> = '$exists' extends keyof P ? true : false;
type AbsentUnder<V, P, T> = P extends Primitive | AnyFunction
  ? never
  : AsksAboutAbsence<P> extends true
    ? Extract<V, T>
    : never;

type MatchedAll<V, List> = List extends readonly [infer P, ...infer Rest]
  ? MatchedAll<Matched<V, P>, Rest>
  : V;
type UnmatchedByAll<V, List> = List extends readonly [infer P, ...infer Rest]
  ? UnmatchedByAll<Unmatched<V, P>, Rest>
  : V;
type UnmatchedByOne<V, List> = List extends readonly [infer P, ...infer Rest]
  ? Unmatched<V, P> | UnmatchedByOne<Matched<V, P>, Rest>
  : List extends readonly []
    ? never
    : V;

/* Fields. */

type MatchedField<V, K, P> =
  true extends IsOpen<V>
    ? MatchedField<Record<string, unknown>, K, P>
    : V extends Absent
      ? AsksAboutAbsence<P> extends true
        ? Matched<V, P>
        : never
      : V extends Primitive | AnyArray | AnyFunction
        ? never
        : K extends keyof V
          ? WithField<V, K, Matched<(P extends undefined ? V[K] : Required<V>[K]) | AbsenceIn<V, K>, P>>
          : [Matched<Absent, P>] extends [never]
            ? never
            : V;

/** An optional key counts as absent or as its declared type. */
type UnmatchedField<V, K, P> = V extends Absent | Primitive | AnyArray | AnyFunction
  ? V
  : K extends keyof V
    ? WithField<V, K, Unmatched<Required<V>[K] | AbsenceIn<V, K>, P>>
    : [Unmatched<Absent, P>] extends [never]
      ? true extends IsOpen<V>
        ? V
        : never
      : V;

type AbsenceIn<V, K extends keyof V> = string extends keyof V
  ? Absent
  : Partial<Pick<V, K>> extends Pick<V, K>
    ? Absent
    : never;

/** V with the field K narrowed to T. */
type WithField<V, K extends keyof V, T> = [T] extends [never]
  ? never
  : string extends keyof V
    ? [Extract<T, Absent>] extends [never]
      ? V & Record<K, T>
      : V
    : [Required<V>[K] | AbsenceIn<V, K>] extends [T]
      ? V
      : KeepingClass<
          V,
          Absent extends T
            ? Replaced<V, K, Present<T>>
            : Flat<Omit<V, K> & Replaced<Required<Pick<V, K>>, K, T>>
        >;

type Replaced<V, K, T> = { [Key in keyof V]: Key extends K ? T : V[Key] };
type Flat<V> = { [K in keyof V]: V[K] } & {};
/** A copy of an instance's type lacks its private members. */
type KeepingClass<V, Copy> = Copy extends V ? Copy : V & Copy;

/* Arrays, a first element at a time. `IsWhole` says that no elements may follow the pattern's. */

type MatchedArray<V, P, IsWhole> = P extends readonly [infer First, ...infer Rest]
  ? V extends AnyArray
    ? Prepend<Matched<Head<V>, First>, MatchedArray<Tail<V>, Rest, IsWhole>>
    : never
  : [P, IsWhole] extends [readonly [], true]
    ? Empty<V>
    : V;

type UnmatchedArray<V, P, IsWhole> = V extends AnyArray
  ? P extends readonly [infer First, ...infer Rest]
    ? | Empty<V>
      | Prepend<Unmatched<Head<V>, First>, Tail<V>>
      | Prepend<Matched<Head<V>, First>, UnmatchedArray<Tail<V>, Rest, IsWhole>>
    : P extends readonly []
      ? IsWhole extends true
        ? Prepend<Head<V>, Tail<V>>
        : never
      : V
  : V;

type EveryMatched<V, P> = V extends AnyArray
  ? ElementsOf<V>[] extends V
    ? Matched<ElementsOf<V>, P>[]
    : V
  : never;

type Head<V extends AnyArray> = V extends readonly [] ? never : V[0];
type Tail<V> = V extends readonly [] ? never : V extends readonly [unknown?, ...infer Rest] ? Rest : V;
type Empty<V> = V extends unknown ? ([] extends V ? [] : never) : never;
type Prepend<First, Rest> = [First] extends [never]
  ? never
  : Rest extends AnyArray
    ? [First, ...Rest]
    : never;

/* Single values. */

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- a guard may take any type
type Guard<T> = (value: any) => value is T;
type SameOf<P> = P extends { readonly $same?: [infer T] } ? T : never;
type Widened<T> = T extends string ? string : T;

type Only<V, T> = unknown extends V
  ? T
  : V extends Absent
    ? never
    : V extends T
      ? V
      : T extends V
        ? T
        : never;
type Except<V, T> = V extends Absent ? V : Exclude<V, T>;

type Equal<V, T> = T extends Primitive ? Only<V, T> : unknown extends V ? T : Exclude<Present<V>, Primitive>;

/** Only a single literal rules anything out. A `string` might be any string. */
type ExceptLiteral<V, T> = IsUnion<T> extends true ? V : IsLiteral<T> extends true ? Exclude<V, T> : V;
type IsLiteral<T> = T extends boolean | null | undefined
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
type ExceptEach<V, List> = List extends readonly [infer T, ...infer Rest]
  ? ExceptEach<ExceptLiteral<V, T>, Rest>
  : V;

/** `$type: 'number'` takes a bigint too, and `object` takes no array, date or function. */
type OfType<V, Name> = Name extends keyof JsonTypes
  ? unknown extends V
    ? JsonTypes[Name]
    : | Covered<V, Name>
      | (Name extends 'object'
          ? never
          : V extends Absent
            ? never
            : JsonTypes[Name] extends V
              ? JsonTypes[Name]
              : never)
  : never;

type Covered<V, Name> = Name extends 'object'
  ? Exclude<V, Absent | Primitive | AnyArray | AnyFunction | Date>
  : Extract<
      V,
      Name extends 'number' | 'integer'
        ? number | bigint
        : Name extends 'array'
          ? AnyArray
          : JsonTypes[Name & keyof JsonTypes]
    >;

/* Unions. */

export type IsUnion<T, All = T> = true extends (
  T extends unknown ? ([All] extends [T] ? false : true) : never
)
  ? true
  : false;

/** Picks one member of a union. An intersection of functions is a list of overloads, and inference takes the last. */
type OneOf<T> = (T extends unknown ? (member: () => T) => void : never) extends (all: infer Overloads) => void
  ? Overloads extends () => infer Last
    ? Last
    : never
  : never;
