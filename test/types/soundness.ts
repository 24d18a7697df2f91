// This file is only compiled. Each line that must not compile would throw, or give a wrong result.
import { match } from 'thinroute';

type Same<A, B> = 0 extends 1 & A ? false : [A, B] extends [B, A] ? true : false;
declare function is<T>(): <V>(value: V, ...wrong: Same<V, T> extends true ? [] : [found: V]) => void;
declare function some<T>(): T;
const one = () => 1;

// An optional key may hold undefined, and its three cases may come in any order.
const optional = match(some<{ k?: 'a' }>());
const missing = { k: { $exists: false } } as const;
// @ts-expect-error -- {k: undefined} is left
optional.with({ k: 'a' }, one).with(missing, one).exhaustive();
optional.with({ k: 'a' }, one).with(missing, one).with({ k: undefined }, one).exhaustive();
optional.with({ k: undefined }, one).with({ k: 'a' }, one).with(missing, one).exhaustive();
optional
  .with({ k: 'a' }, one)
  .with({ k: { $or: [undefined, { $exists: false }] } }, one)
  .exhaustive();
optional.with({ k: '$0' }, (k) => is<'a' | undefined>()(k));
optional.with({ k: { $exists: true } }, ({ k }) => is<'a' | undefined>()(k));
optional.with({ k: { $not: undefined } }, ({ k }) => is<'a'>()(k));

// Keys that may be missing, whatever they hold.
const record = match(some<Record<string, unknown>>()).with({ d: '$0' }, one);
// @ts-expect-error -- {} is left
record.exhaustive();
record.with({ d: { $exists: false } }, one).exhaustive();
record.otherwise((rest) => is<unknown>()(rest.z));
const numbered = match(some<Record<number, string>>()).with({ 1: '$0' }, one);
// @ts-expect-error -- {} is left
numbered.exhaustive();
match(some<{ id: number; meta?: unknown }>())
  .with({ meta: { $exists: false } }, ({ id }) => is<number>()(id))
  .with({ meta: { $exists: true } }, one)
  .exhaustive();

// Text and keys that start with a dollar sign.
const price = match(some<'$5' | '$4.99' | 'free'>());
// @ts-expect-error -- it would capture 'free' too
price.with('$5', one);
price.with('$4.99', (text) => is<'$4.99'>()(text)).otherwise((rest) => is<'$5' | 'free'>()(rest));
price.with(match.exactly('$5'), one).with('$4.99', one).with('free', one).exhaustive();
const tagged = match(some<{ $case: 'a'; a: 1 } | { $case: 'b' }>());
// @ts-expect-error -- $case is no operator
tagged.with({ $case: 'a' }, one);
// @ts-expect-error -- nor is it on an unknown value
match(some<unknown>()).with({ $case: 'a' }, one);
tagged
  .with({ $field: { $case: 'a' } }, ({ a }) => a)
  .with({ $field: { $case: 'b' } }, one)
  .exhaustive();

// Types that arrays have too.
const object = match(some<object>()).with({ $type: 'object' }, one);
// @ts-expect-error -- [] is left
object.exhaustive();
object
  .with({ $type: 'array' }, one)
  .with({ $type: 'date' }, one)
  .with(match.typeOf('function'), one)
  .exhaustive();
const sized = match(some<{ length: number }>()).with({ length: '$0' }, one);
// @ts-expect-error -- [1] is left
sized.exhaustive();

// Unknown values.
match(some<unknown>()).with({ $and: [match.instanceOf(Error), { code: 'ENOENT' }] }, (error) =>
  is<string>()(error.message),
);
match(JSON.parse('')).with({ list: [{ n: { $gt: 1 } }] }, ({ list }) => is<number>()(list[0].n));
match(some<{ body: ReturnType<typeof JSON.parse> }>()).with({ body: '$0' }, (body) => body.anything);

// A wide type is trusted to hold its numbers as `number` and its dates as `Date`.
match(some<unknown>())
  .with({ $type: 'number' }, (n) => is<number>()(n))
  .with({ $type: 'integer' }, (n) => is<number>()(n))
  .with({ $type: 'date' }, (date) => is<Date>()(date))
  .with({ $lt: new Date() }, (date) => is<Date>()(date))
  .with({ at: new Date() }, ({ at }) => is<Date>()(at))
  .with(match.exactly(new Date()), (date) => is<Date>()(date))
  .with(match.exactly({ $date: '2020-01-01' }), (date) => date.$date)
  .with({ n: { $gte: 1, $capture: '0' } }, (n) => is<number>()(n))
  .with({ $every: { $gt: 0 } }, (list) => is<number[]>()(list))
  .with(match.typeOf('bigint'), (n) => is<bigint>()(n));
match(JSON.parse(''))
  .with(match.typeOf('date'), (date) => is<Date>()(date))
  .with({ list: [{ $date: '2020-01-01' }] }, ({ list }) => is<Date>()(list[0]))
  .otherwise((rest) => rest?.toString());
match(some<object>()).with({ $type: 'date' }, (date) => is<Date>()(date));
match(some<NonNullable<unknown>>()).with({ $type: 'number' }, (n) => is<number>()(n));

// The value's own type, or the handler, may name the other forms.
match(some<number | bigint | Date | { $date: string }>())
  .with({ $type: 'number' }, (n) => is<number | bigint>()(n))
  .with({ $type: 'date' }, (date) => is<Date | { $date: string }>()(date));
match(some<unknown>())
  .with({ $type: 'number' }, (n: number | bigint) => (typeof n === 'bigint' ? n.toString() : n))
  .with({ $type: 'date' }, (date: Date | { $date: string }) => (date instanceof Date ? date : date.$date));

// A predicate must take whatever can come to it.
const text = match(some<string | null>());
const isLong = (s: string) => s.length > 1;
// @ts-expect-error -- null would come
text.with(isLong, one);
// @ts-expect-error -- and so at any depth
match(some<{ a: { b?: string } }>()).with({ a: { b: isLong } }, one);
text.with(null, one).with(isLong, one);
text.with({ $and: [match.typeOf('string'), isLong] }, one);
text.with({ $or: [null, isLong] }, one);
match(some<['s', string] | ['n', number]>()).with(['s', isLong], one);

// Type parameters.
export const orElse = <T>(value: T | null, other: T): T =>
  match(value)
    .with(null, () => other)
    .otherwise((rest) => rest);

export const firstOf = <T>(list: T[]) =>
  match(list)
    .with(['$0'], (first) => first)
    .otherwise(() => null);

export const byKind = <K extends 'a' | 'b'>(kind: K) =>
  // @ts-expect-error -- nothing is known of what such a pattern covers
  match(some<{ kind: 'a' } | { kind: 'b' }>()).with({ kind }, one);

// Operators on strings rule out literals.
match(some<{ t: 'user.a'; u: 1 } | { t: 'order.b' }>())
  .with({ t: { $prefix: 'user.' } }, ({ u }) => u)
  .with({ t: { $suffix: '.b' } }, ({ t }) => is<'order.b'>()(t))
  .with({ t: { $prefix: 'USER.', $ignoreCase: true } }, ({ t }) => is<'user.a' | 'order.b'>()(t));

// A gap in a list is null.
match(some<({ a: number } | { b: 1 })[]>()).with({ $every: { $or: [{ a: '$0' }, { b: 1 }] } }, (list) =>
  is<(number | null)[]>()(list),
);

// returnType.
const typed = match(some<boolean>()).returnType<{ size: 's' | 'l' }>();
is<{ size: 's' | 'l' }>()(typed.with(true, () => ({ size: 's' })).otherwise(() => ({ size: 'l' })));
// @ts-expect-error -- a handler gives something else
typed.with(true, () => ({ size: 'm' }));
// @ts-expect-error -- or the last one does
typed.otherwise(one);
