import type { Absent } from './values';

/* Reading and narrowing one field of an object's type. What the key holds and whether it is there are kept apart. */

/** What the key holds when it is there. An optional one may hold `undefined`, unless `exactOptionalPropertyTypes` is on. */
export type HeldAt<V, K extends keyof V> =
  Having<K, undefined> extends Pick<V, K>
    ? HasNote<V, K> extends true
      ? Exclude<V[K], undefined>
      : V[K]
    : Required<V>[K];

export type AbsenceAt<V, K extends keyof V> = V extends Having<K, unknown> ? never : Absent;

/** Not `Record`, since the compiler takes a `Record<string, T>` to have every key. */
type Having<K extends PropertyKey, T> = { [Key in K]: T };

/** `k?: T` cannot say that `k` may be missing but is not `undefined`. A key of this name, which no value has, says it. */
export type NoteOn<K> = `${K & (string | number)} is not undefined`;
type Note<K> = { readonly [Key in NoteOn<K>]?: never };
export type HasNote<V, K> = NoteOn<K> extends DeclaredKeys<V> ? (K extends symbol ? false : true) : false;

type HasIndex<V> = string extends keyof V ? true : number extends keyof V ? true : false;
type DeclaredKeys<V> = string extends keyof V
  ? keyof { [K in keyof V as string extends K ? never : K]: unknown }
  : keyof V;

/** V where the key K holds a `Held`, or is missing if `Absence` is not `never`. */
export type WithField<V, K extends keyof V, Held, Absence> = [Held, Absence] extends [never, never]
  ? never
  : [HeldAt<V, K>, AbsenceAt<V, K>] extends [Held, Absence]
    ? V
    : [Absence] extends [never]
      ? WithRequired<V, K, Held>
      : WithOptional<V, K, Held>;

type WithRequired<V, K extends keyof V, Held> =
  HasIndex<V> extends true
    ? V & Having<K, Held>
    : KeepingClass<V, Flat<Omit<V, K | NoteOn<K>> & Replaced<Required<Pick<V, K>>, K, Held>>>;

type WithOptional<V, K extends keyof V, Held> =
  HasIndex<V> extends true
    ? [Held] extends [never]
      ? V & Partial<Having<K, never>> & Note<K>
      : V
    : KeepingClass<V, Flat<Replaced<V, K, Held> & (undefined extends Held ? unknown : Note<K>)>>;

type Replaced<V, K, T> = { [Key in keyof V]: Key extends K ? T : V[Key] };
type Flat<V> = { [K in keyof V]: V[K] } & {};
/** A copy of an instance's type lacks its private members. */
type KeepingClass<V, Copy> = Copy extends V ? Copy : V & Copy;
