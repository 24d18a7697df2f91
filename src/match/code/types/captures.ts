import type { Matched } from './narrowing';
import type {
  AnyArray,
  AnyFunction,
  CaptureString,
  ElementAt,
  ElementsOf,
  FieldsAt,
  Primitive,
  Records,
} from './patterns';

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

/** A union of [name, type], for a V that P is known to match. */
type Captures<V, P> = P extends CaptureString
  ? P extends `$${infer Name}`
    ? [Name, V]
    : never
  : P extends Primitive | AnyFunction | Date | RegExp
    ? never
    : P extends AnyArray
      ? { [K in keyof P]: Captures<ElementAt<V, K>, P[K]> }[number]
      : { [K in keyof P]-?: CapturesAt<V, K, P[K]> }[keyof P];

type CapturesAt<V, K, P> = K extends '$capture'
  ? [P, V]
  : K extends '$and'
    ? Captures<V, ElementsOf<P>>
    : K extends '$or'
      ? InBranches<V, ElementsOf<P>>
      : K extends '$tuple'
        ? Captures<V, P>
        : K extends '$some'
          ? Captures<Matched<ElementsOf<V>, P>, P>
          : K extends '$every'
            ? Listed<Captures<Matched<ElementsOf<V>, P>, P>>
            : K extends '$size'
              ? Captures<number, P>
              : K extends '$field'
                ? { [Key in keyof P]: Captures<FieldIn<V, Key>, P[Key]> }[keyof P]
                : K extends `$${string}`
                  ? never
                  : Captures<FieldIn<V, K>, P>;

type FieldIn<V, K> = unknown extends V ? unknown : FieldsAt<Records<V>, K>;
type Listed<Found> = Found extends [infer Name, infer T] ? [Name, T[]] : never;

/** A capture that some branch lacks may be undefined. */
type InBranches<V, Branch, Names = NameOf<Captures<V, Branch>>> = Branch extends unknown
  ? Captures<Matched<V, Branch>, Branch> | Missing<Exclude<Names, NameOf<Captures<V, Branch>>>>
  : never;

type Missing<Name> = Name extends unknown ? [Name, undefined] : never;
