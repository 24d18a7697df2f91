import type { HeldAt } from './fields';
import type { Matched, MatchedFields, MatchedKeys, Unmatched } from './narrowing';
import type {
  AnyArray,
  AnyFunction,
  ElementAt,
  ElementsOf,
  FieldIn,
  IsCapture,
  IsOpen,
  KeysOf,
  Operators,
  Primitive,
  Records,
} from './patterns';

/* What is wrong with a pattern that `PatternFor` lets through. */

/**
 * The keys and listed literals in P that no value of type V has, and text that the matcher would read otherwise.
 * The compiler lets an inferred object have more keys than its constraint, so those have to be looked for.
 */
export type Mistakes<P, V> = P extends Primitive
  ? IsCapture<P> extends true
    ? CaptureOfMember<P & string, V>
    : never
  : P extends AnyFunction | Date | RegExp
    ? never
    : P extends AnyArray
      ? { [K in keyof P]: Mistakes<P[K], Below<V, ElementAt<V, K>>> }[number]
      : string extends keyof P
        ? never
        : { [K in keyof P]-?: MistakesAt<K, P, V> }[keyof P];

/** A lookup, and not `P extends V`, which the compiler would leave open where V is a type parameter. */
type CaptureOfMember<P extends string, V> = [Record<string, false> & Record<P, true>] extends [
  infer IsP extends Record<string, boolean>,
]
  ? { found: IsP[V & string] } extends { found: false }
    ? never
    : `${P} is a capture: for the text, write match.exactly`
  : never;

type Below<V, Part> = true extends IsOpen<V> ? unknown : Part;

type MistakesAt<K extends keyof P, P, V> = K extends '$not' | '$tuple'
  ? Mistakes<P[K], V>
  : K extends '$and' | '$or'
    ? Mistakes<ElementsOf<P[K]>, V>
    : K extends '$every' | '$some'
      ? Mistakes<P[K], Below<V, ElementsOf<V>>>
      : K extends '$in'
        ? '$ignoreCase' extends keyof P
          ? never
          : Exclude<Extract<ElementsOf<P[K]>, string>, Below<V, V>>
        : K extends '$field'
          ? { [Key in keyof P[K]]-?: MistakesInField<Key, P[K][Key], V> }[keyof P[K]]
          : K extends keyof Operators<V>
            ? never
            : K extends `$${string}`
              ? `${K} is not an operator: a data key goes in $field`
              : MistakesInField<K, P[K], V>;

type MistakesInField<K, P, V> =
  true extends IsOpen<V>
    ? Mistakes<P, unknown>
    : K extends KeysOf<Records<V>>
      ? Mistakes<P, FieldIn<V, K>>
      : K;

/** The values that may come to a predicate in P, and that its parameter does not take. */
export type UnfitArguments<P, V> = P extends Primitive | Date | RegExp
  ? never
  : P extends (value: infer Taken) => unknown
    ? 0 extends 1 & V
      ? never
      : Exclude<V, Taken>
    : P extends AnyArray
      ? { [K in keyof P]: UnfitAtIndex<P, K, V> }[number]
      : string extends keyof P
        ? never
        : {
            [K in keyof P]-?: P[K] extends Primitive
              ? never
              : UnfitAt<K, P[K], MatchedKeys<V, P, Exclude<keyof P, K>>>;
          }[keyof P];

type UnfitAtIndex<P, K extends keyof P, V> = P[K] extends Primitive
  ? never
  : UnfitArguments<P[K], ElementAt<Matched<V, { [I in keyof P]: I extends K ? '$0' : P[I] }>, K>>;

/** V is what the keys beside K have left. */
type UnfitAt<K, P, V> = K extends '$not' | '$tuple'
  ? UnfitArguments<P, V>
  : K extends '$and' | '$or'
    ? UnfitInTurn<K, P, V>
    : K extends '$every' | '$some'
      ? UnfitArguments<P, ElementsOf<V>>
      : K extends '$size'
        ? UnfitArguments<P, number>
        : K extends '$field'
          ? {
              [Key in keyof P]-?: UnfitArguments<
                P[Key],
                Held<MatchedFields<V, P, Exclude<keyof P, Key>>, Key>
              >;
            }[keyof P]
          : K extends `$${string}`
            ? never
            : UnfitArguments<P, Held<V, K>>;

type UnfitInTurn<K, List, V> = List extends readonly [infer P, ...infer Rest]
  ? UnfitArguments<P, V> | UnfitInTurn<K, Rest, K extends '$and' ? Matched<V, P> : Unmatched<V, P>>
  : UnfitArguments<ElementsOf<List>, V>;

type Held<V, K> = V extends Primitive | AnyArray | AnyFunction
  ? never
  : K extends keyof V
    ? HeldAt<V, K>
    : never;
