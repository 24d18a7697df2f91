import type { FormOf, FormOperator, Unmatched } from './narrowing';
import type { PartsOf } from './parts';
import type { AnyArray, AnyFunction, KeysOf } from './patterns';
import type { Guard, IsLiteral, IsUnion, OneOf } from './values';

/*
 * `$prefix`, `$suffix` and `$contains` cover strings for `exhaustive` alone. Later handlers keep those strings in
 * their types, since code that uses them would not compile with `never`.
 *
 * The chain carries such cases in a key that exists only in the types. As a type argument of `Cases`, they would
 * break `chain = chain.with(…)`.
 */

/** What a chain carries once it has the case P. */
export type WithTextCase<Chain, P, All = TextCasesOf<Chain> | IfUsesText<P>> = [All] extends [never]
  ? unknown
  : { readonly $textCases?: (cases: All) => void };

/** A pattern whose type is a union covers nothing. The box keeps a case apart from the others. */
type IfUsesText<P> = [KeysOf<PartsOf<P>> & FormOperator] extends [never]
  ? never
  : IsUnion<P> extends true
    ? never
    : [P];

/** In a union of chains, no case is certain to have been added. */
type TextCasesOf<Chain> = '$textCases' extends keyof Chain
  ? IsUnion<Chain> extends true
    ? never
    : Chain extends { readonly $textCases?: (cases: infer All) => void }
      ? All
      : never
  : never;

/** What the chain's cases on text leave of `Left`. */
export type Uncovered<Left, Chain> = UnmatchedByEach<Left, TextCasesOf<Chain>>;

type UnmatchedByEach<V, All, One = OneOf<All>> = [All] extends [never]
  ? V
  : One extends [infer P]
    ? UnmatchedByEach<Unmatched<V, Covering<P, V>>, Without<All, One>>
    : V;

/** Not `Exclude`, which would also drop each case that has more keys than this one. */
type Without<All, One> = All extends unknown
  ? (<T>() => T extends All ? 1 : 2) extends <T>() => T extends One ? 1 : 2
    ? never
    : All
  : never;

/** P with a type guard beside each of those operators, since `Unmatched` counts guards. V is the whole value. */
type Covering<P, V> = [IfUsesText<P>] extends [never]
  ? P
  : P extends AnyArray
    ? CoveringEach<P, V>
    : P extends Record<string, unknown>
      ? [keyof P & FormOperator] extends [never]
        ? { [K in keyof P]: CoveringAt<K, P[K], V> }
        : { $or: [Guarded<P, V>, P] }
      : P;

type CoveringEach<P, V> = { [K in keyof P]: Covering<P[K], V> };

type CoveringAt<K, Operand, V> = K extends '$field'
  ? CoveringEach<Operand, V>
  : K extends '$raw' | '$exactly' | '$in'
    ? Operand
    : Covering<Operand, V>;

type Guarded<P, V, Others = Omit<P, FormOperator | '$ignoreCase'>> = {
  $and: [
    Guard<Taken<P, '$prefix', V>>,
    Guard<Taken<P, '$suffix', V>>,
    Guard<Taken<P, '$contains', V>>,
    [keyof Others] extends [never] ? { $any: true } : Covering<Others, V>,
  ];
};

/** The strings that the operator K is certain to match. A match in the same case holds whatever `$ignoreCase` is. */
type Taken<P, K, V> = K extends keyof P
  ? [IsUnion<P[K]>, IsLiteral<P[K]>] extends [false, true]
    ? | FormOf<K, P[K]>
      | (P extends { readonly $ignoreCase: true }
          ? InLowerCase<V, FormOf<K, Lowercase<P[K] & string>>>
          : never)
    : never
  : string;

/** The strings in V that have this form in lower case. V may be recursive, so it looks five levels down. */
type InLowerCase<V, Form, Depth extends unknown[] = []> = V extends string
  ? Lowercase<V> extends Form
    ? V
    : never
  : Depth['length'] extends 5
    ? never
    : V extends AnyFunction
      ? never
      : V extends object
        ? InLowerCase<V extends AnyArray ? V[number] : V[keyof V], Form, [...Depth, unknown]>
        : never;
