import type { AbsenceAt, HeldAt, WithField } from './fields';
import type { AnyArray, AnyFunction, ElementsOf, IsCapture, IsOpen, Primitive } from './patterns';
import type {
  Absent,
  Equal,
  Except,
  ExceptEach,
  ExceptLiteral,
  Guard,
  IsUnion,
  Lookalikes,
  NotOfType,
  OfForm,
  OfType,
  OneOf,
  Only,
  PartOf,
  Present,
  SameOf,
  Widened,
} from './values';

/*
 * `Matched<V, P>` is what a value of type V may be if pattern P matches it, and `Unmatched<V, P>` what it may be
 * if not. For V = {on: boolean, n: number} and P = {on: true, n: 1}:
 *
 *   Matched    {on: true, n: 1}
 *   Unmatched  {on: false, n: number} | {on: true, n: number}
 *
 * Both may be too wide, but never too narrow. So a pattern that types cannot judge leaves all of V unmatched.
 */

export type Matched<V, P> = [V] extends [never]
  ? never
  : P extends Primitive
    ? IsCapture<P> extends true
      ? Present<V>
      : Only<V, P>
    : '$same' extends keyof P
      ? Equal<V, SameOf<P>>
      : P extends Guard<infer T>
        ? Only<V, T>
        : P extends AnyFunction
          ? Present<V>
          : P extends Date
            ? OfType<V, 'date'>
            : P extends RegExp
              ? Only<V, P>
              : P extends AnyArray
                ? MatchedArray<OfType<V, 'array'>, P, false>
                : [keyof P] extends [never]
                  ? OfType<V, 'object'>
                  : MatchedKeys<V, P, keyof P>;

export type Unmatched<V, P> =
  IsUnion<P> extends true
    ? V
    : P extends Primitive
      ? IsCapture<P> extends true
        ? Extract<V, Absent>
        : ExceptLiteral<V, P>
      : '$same' extends keyof P
        ? ExceptLiteral<V, SameOf<P>>
        : P extends Guard<infer T>
          ? Except<V, T>
          : P extends AnyFunction | Date | RegExp
            ? V
            : unknown extends V
              ? TakesAnything<P> extends true
                ? never
                : V
              : UnmatchedMembers<V, P>;

type TakesAnything<P> = [keyof P] extends [never]
  ? false
  : keyof P extends '$any' | '$capture' | '$exists'
    ? P extends { readonly $any?: true; readonly $capture?: string; readonly $exists?: true }
      ? true
      : false
    : false;

/** A member that the pattern cannot match stays whole. Splitting it would only multiply the union. */
type UnmatchedMembers<V, P> = V extends unknown
  ? [Matched<V, P>] extends [never]
    ? V
    : P extends AnyArray
      ? UnmatchedArray<V, P, false>
      : [keyof P] extends [never]
        ? NotOfType<V, 'object'>
        : UnmatchedKeys<V, P, keyof P>
  : never;

/* An object's keys, operators among them, must all hold. They are taken one at a time. */

export type MatchedKeys<V, P, Keys, K = OneOf<Keys>> = [Keys] extends [never]
  ? V
  : MatchedKeys<MatchedKey<V, P, K & keyof P>, P, Exclude<Keys, K>>;

type UnmatchedKeys<V, P, Keys, K = OneOf<Keys>> = [Keys] extends [never]
  ? never
  : UnmatchedKey<V, P, K & keyof P> | UnmatchedKeys<MatchedKey<V, P, K & keyof P>, P, Exclude<Keys, K>>;

type Modifier = '$flags' | '$ignoreCase' | '$helper';
export type FormOperator = '$prefix' | '$suffix' | '$contains';
type TextOperator = FormOperator | '$glob' | '$cidr' | '$regex';

export type FormOf<K, Text> = Text extends string
  ? K extends '$prefix'
    ? `${Text}${string}`
    : K extends '$suffix'
      ? `${string}${Text}`
      : K extends '$contains'
        ? `${string}${Text}${string}`
        : string
  : string;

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
                ? OfForm<V, '$ignoreCase' extends keyof P ? string : FormOf<K, Operand>>
                : K extends '$field'
                  ? MatchedFields<V, Operand, keyof Operand>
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
              ? NotOfType<V, Operand>
              : K extends '$field'
                ? [keyof Operand] extends [never]
                  ? NotOfType<V, 'object'>
                  : UnmatchedFields<V, Operand, keyof Operand>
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
type AsksAboutAbsence<P> = true extends UsesExists<P> ? true : false;
type UsesExists<P> = P extends Primitive | AnyFunction | AnyArray | Date | RegExp
  ? false
  : { [K in keyof P]-?: UsesExistsAt<K, P[K]> }[keyof P];
type UsesExistsAt<K, Operand> = K extends '$exists'
  ? true
  : K extends '$and' | '$or'
    ? UsesExists<ElementsOf<Operand>>
    : K extends '$field'
      ? UsesExists<Operand[keyof Operand]>
      : K extends '$not'
        ? UsesExists<Operand>
        : K extends `$${string}`
          ? false
          : UsesExists<Operand>;
type AbsentUnder<V, P, T> = AsksAboutAbsence<P> extends true ? Extract<V, T> : never;

/** Of an unknown value, each pattern tells something more: a class does not rule out the keys that it lacks. */
type MatchedAll<V, List> = List extends readonly [infer P, ...infer Rest]
  ? unknown extends V
    ? Rest extends readonly []
      ? Matched<V, P>
      : Matched<V, P> & MatchedAll<V, Rest>
    : MatchedAll<Matched<V, P>, Rest>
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

export type MatchedFields<V, P, Keys, K = OneOf<Keys>> = [Keys] extends [never]
  ? V
  : MatchedFields<MatchedField<V, K, P[K & keyof P]>, P, Exclude<Keys, K>>;

type UnmatchedFields<V, P, Keys, K = OneOf<Keys>> = [Keys] extends [never]
  ? never
  : | UnmatchedField<V, K, P[K & keyof P]>
    | UnmatchedFields<MatchedField<V, K, P[K & keyof P]>, P, Exclude<Keys, K>>;

type MatchedField<V, K, P> =
  true extends IsOpen<V>
    ? MatchedField<Record<K extends string ? string : K & PropertyKey, PartOf<V>>, K, P>
    : V extends Absent
      ? Matched<V, P>
      : V extends Primitive | AnyArray | AnyFunction
        ? never
        : K extends keyof V
          ? WithField<V, K, Matched<HeldAt<V, K>, P>, Matched<AbsenceAt<V, K>, P>>
          : [Matched<Absent, P>] extends [never]
            ? never
            : V;

type UnmatchedField<V, K, P> = V extends Absent | Primitive | AnyArray | AnyFunction
  ? V
  : K extends keyof V
    ? WithField<V, K, Unmatched<HeldAt<V, K>, P>, Unmatched<AbsenceAt<V, K>, P>> | Lookalikes<V>
    : [Unmatched<Absent, P>] extends [never]
      ? true extends IsOpen<V>
        ? V
        : Lookalikes<V>
      : V;

/* Arrays, a first element at a time. `IsWhole` says that no elements may follow the pattern's. */

type MatchedArray<V, P, IsWhole> = P extends readonly [infer First, ...infer Rest]
  ? V extends AnyArray
    ? | Prepend<Matched<Head<V>, First>, MatchedArray<Tail<V>, Rest, IsWhole>>
      | ([Matched<Absent, First>] extends [never] ? never : IsWhole extends true ? never : Empty<V>)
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
