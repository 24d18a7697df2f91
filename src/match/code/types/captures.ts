import type { Matched } from './narrowing';
import type { AnyArray, AnyFunction, IsCapture, ElementAt, ElementsOf, FieldIn, Primitive } from './patterns';

/** What a handler gets: `$0`, `$1`… and then the named captures or, with no captures, the value. */
export type HandlerArguments<V, P, Found = Captures<V, P>> = [Found] extends [never]
  ? [value: V]
  : [...Numbered<Extract<Found, [`${number}`, unknown]>>, ...Named<Exclude<Found, [`${number}`, unknown]>>];

type TypeOf<Found> = Found extends [unknown, infer T] ? T : never;

/** A number that is skipped is undefined. Past the twentieth, nothing is known. */
type Numbered<Found, List extends unknown[] = [], Own = Extract<Found, [`${List['length']}`, unknown]>> = [
  Found,
] extends [never]
  ? List
  : List['length'] extends 20
    ? [...List, ...unknown[]]
    : Numbered<Exclude<Found, Own>, [...List, [Own] extends [never] ? undefined : TypeOf<Own>]>;

/** Types do not know the order of an object's keys. So of several named captures, each may be any. */
type Named<Found, Names = NameOf<Found>, Left = Names> = [Names] extends [never]
  ? []
  : Names extends unknown
    ? [Left] extends [Names]
      ? [TypeOf<Found>]
      : TypeOf<Found>[]
    : never;

type NameOf<Found> = Found extends [infer Name, unknown] ? Name : never;

/** A union of [name, type], for a V that P is known to match. `Gap` stands in for a capture that was not made. */
type Captures<V, P, Gap = undefined> = P extends `$${infer Name}`
  ? IsCapture<P> extends true
    ? [WithoutZeros<Name>, V]
    : never
  : P extends Primitive | AnyFunction | Date | RegExp
    ? never
    : P extends AnyArray
      ? { [K in keyof P]: Captures<ElementAt<V, K>, P[K], Gap> }[number]
      : { [K in keyof P]-?: CapturesAt<V, K, P[K], Gap> }[keyof P];

type WithoutZeros<Name> = Name extends `0${infer Rest}`
  ? Rest extends ''
    ? Name
    : WithoutZeros<Rest>
  : Name;

type CapturesAt<V, K, P, Gap> = K extends '$capture'
  ? [P, V]
  : K extends '$and'
    ? Captures<V, ElementsOf<P>, Gap>
    : K extends '$or'
      ? InBranches<V, ElementsOf<P>, Gap>
      : K extends '$tuple'
        ? Captures<V, P, Gap>
        : K extends '$some'
          ? Captures<Matched<ElementsOf<V>, P>, P, Gap>
          : K extends '$every'
            ? Listed<Captures<Matched<ElementsOf<V>, P>, P, null>>
            : K extends '$size'
              ? Captures<number, P, Gap>
              : K extends '$field'
                ? { [Key in keyof P]: Captures<FieldIn<V, Key>, P[Key], Gap> }[keyof P]
                : K extends `$${string}`
                  ? never
                  : Captures<FieldIn<V, K>, P, Gap>;

/** One list for each name, which may mix what the branches captured. */
type Listed<Found, Name = NameOf<Found>> = Name extends unknown
  ? [Name, TypeOf<Extract<Found, [Name, unknown]>>[]]
  : never;

type InBranches<V, Branch, Gap, Names = NameOf<Captures<V, Branch>>> = Branch extends unknown
  ? Captures<Matched<V, Branch>, Branch, Gap> | Missing<Exclude<Names, NameOf<Captures<V, Branch>>>, Gap>
  : never;

type Missing<Name, Gap> = Name extends unknown ? [Name, Gap] : never;
