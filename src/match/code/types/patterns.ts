/* The patterns that may be written for a value of a given type. */

export type Primitive = string | number | bigint | boolean | symbol | null | undefined;
export type AnyFunction = (...args: never[]) => unknown;
export type AnyArray = readonly unknown[];
export type JsonDate = { readonly $date: string };

/** The closest that one type can get to a capture's form. It also accepts `'$4.99'`, which is only text. */
type CaptureString = `$${number}`;
export type IsCapture<P> = P extends `$${infer Name}` ? IsDigits<Name> : false;
type IsDigits<Text> = Text extends `${0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9}${infer Rest}`
  ? Rest extends ''
    ? true
    : IsDigits<Rest>
  : false;

/** The TypeScript type for each name that `$type` takes. */
export interface JsonTypes {
  null: null;
  boolean: boolean;
  number: number;
  integer: number;
  string: string;
  array: unknown[];
  object: Record<string, unknown>;
  date: Date;
}

/** The members of V whose keys a pattern can name. */
export type Records<V> = Exclude<V, Primitive | AnyArray | AnyFunction>;
export type KeysOf<V> = V extends unknown ? keyof V : never;
export type FieldsAt<V, K> = V extends unknown ? (K extends keyof V ? V[K] : never) : never;
export type FieldIn<V, K> = unknown extends V ? unknown : FieldsAt<Records<V>, K>;
export type ElementsOf<V> = unknown extends V
  ? unknown
  : V extends readonly (infer Element)[]
    ? Element
    : never;

/** Whether V says nothing about its keys, as `unknown` and `object` do. */
export type IsOpen<V> = unknown extends V
  ? true
  : object extends V
    ? [keyof V] extends [never]
      ? true
      : false
    : false;

export type PatternFor<V> =
  true extends IsOpen<V>
    ? OpenPattern
    : | Extract<V, Primitive | Date | RegExp>
      | CaptureString
      | Predicate<V>
      | ArrayPattern<Extract<V, AnyArray>>
      | (Operators<V> & FieldPatterns<Records<V>>);

/** As a method, so that it may declare a narrower parameter where that is safe. `UnfitArguments` checks. */
type Predicate<V> = { test(value: V): unknown }['test'];

type OpenPattern =
  | Primitive
  | Date
  | RegExp
  | ((value: unknown) => unknown)
  | readonly []
  | readonly [OpenPattern, ...OpenPattern[]]
  | { readonly [key: PropertyKey]: OpenPattern | readonly unknown[] };

type FieldPatterns<V> = [V] extends [never]
  ? unknown
  : string extends KeysOf<V>
    ? { readonly [key: string]: PatternFor<FieldsAt<V, string>> | Operand }
    : { readonly [K in KeysOf<V>]?: PatternFor<FieldsAt<V, K>> };

/** Beside an index signature, an operator's operand has to be allowed under every key. */
type Operand =
  | Primitive
  | AnyArray
  | {
      readonly $gt?: unknown;
      readonly $gte?: unknown;
      readonly $lt?: unknown;
      readonly $lte?: unknown;
      readonly $eq?: string;
      readonly $ne?: string;
    };

/** A tuple's elements each have their own type. Past the fifth, a pattern may be for any of them. */
type ArrayPattern<V> = [V] extends [never]
  ? never
  : readonly [
      At<V, '0'>?,
      At<V, '1'>?,
      At<V, '2'>?,
      At<V, '3'>?,
      At<V, '4'>?,
      ...PatternFor<ElementsOf<V>>[],
    ];

type At<V, K> = PatternFor<ElementAt<V, K>>;
export type ElementAt<V, K> = unknown extends V
  ? unknown
  : V extends AnyArray
    ? K extends keyof V
      ? V[K]
      : number extends V['length']
        ? V[number]
        : never
    : never;

/** A bound may lie between the values that a type lists. */
type Bound<V> = V extends string
  ? string
  : V extends number | bigint
    ? number | bigint
    : V extends Date
      ? Date | JsonDate
      : never;
type StringsIn<V> = V extends string ? string : never;
type Instant = string | Date;

export interface Operators<V> {
  readonly $any?: true;
  readonly $type?: keyof JsonTypes;
  readonly $raw?: Frozen<V>;
  readonly $exactly?: Frozen<V>;
  readonly $in?: readonly (Frozen<V> | StringsIn<V>)[];
  readonly $gt?: Bound<V>;
  readonly $gte?: Bound<V>;
  readonly $lt?: Bound<V>;
  readonly $lte?: Bound<V>;
  readonly $compare?: { readonly [K in '$eq' | '$ne' | '$gt' | '$gte' | '$lt' | '$lte']?: '' | `/${string}` };
  readonly $instant?: { readonly [K in '$gt' | '$gte' | '$lt' | '$lte']?: Instant };
  readonly $date?: string;
  readonly $prefix?: StringsIn<V>;
  readonly $suffix?: StringsIn<V>;
  readonly $contains?: StringsIn<V>;
  readonly $glob?: StringsIn<V>;
  readonly $cidr?: StringsIn<V>;
  readonly $regex?: StringsIn<V> | RegExp;
  readonly $flags?: string;
  readonly $ignoreCase?: boolean;
  readonly $exists?: boolean;
  readonly $not?: PatternFor<V>;
  readonly $and?: readonly PatternFor<V>[];
  readonly $or?: readonly PatternFor<V>[];
  readonly $tuple?: ArrayPattern<Extract<V, AnyArray>>;
  readonly $every?: PatternFor<ElementsOf<V>>;
  readonly $some?: PatternFor<ElementsOf<V>>;
  readonly $size?: PatternFor<number>;
  readonly $field?: FieldPatterns<Records<V>>;
  readonly $capture?: string;
  readonly $helper?: never;
}

/** V as a constant in a pattern is inferred: with its arrays read-only. */
type Frozen<V> = V extends Primitive | AnyFunction | Date ? V : { readonly [K in keyof V]: Frozen<V[K]> };
