// This file is only compiled. Each line that must not compile would throw for some value.
import { match } from 'thinroute';

type Same<A, B> = 0 extends 1 & A ? false : [A, B] extends [B, A] ? true : false;
declare function is<T>(): <V>(value: V, ...wrong: Same<V, T> extends true ? [] : [found: V]) => void;
declare function some<T>(): T;
const one = () => 1;

type User = 'user.new' | 'user.gone';
const user = match(some<User>());
const event = match(some<User | 'order.new'>());

// A literal operand covers.
is<number>()(user.with({ $prefix: 'user.' }, one).exhaustive());
user.with({ $contains: 'r.' }, one).exhaustive();
user.with({ $suffix: '.new' }, one).with({ $suffix: 'user.gone' }, one).exhaustive();
event.with({ $prefix: 'user.' }, one).with('order.new', one).exhaustive();
event.with('order.new', one).with({ $prefix: 'user.' }, one).returnType<number>().exhaustive();
// @ts-expect-error -- 'order.new' is left
event.with({ $prefix: 'user.' }, one).exhaustive();
// @ts-expect-error -- both operators must hold
user.with({ $prefix: 'user.', $suffix: '.new' }, one).exhaustive();
user.with({ $prefix: 'user.', $suffix: '.new' }, one).with('user.gone', one).exhaustive();
event.with({ $suffix: '.new' }, one).with({ $prefix: 'user.' }, one).exhaustive();
// @ts-expect-error -- a glob covers nothing
user.with({ $prefix: 'user.', $glob: '*w' }, one).exhaustive();

// At any depth.
const nested = match(some<{ t: User; on: boolean } | { t: 'ping' }>()).with({ t: 'ping' }, one);
nested.with({ t: { $prefix: 'user.' } }, one).exhaustive();
nested.with({ $field: { t: { $prefix: 'user.' } } }, one).exhaustive();
nested
  .with({ t: { $prefix: 'u' }, on: true }, one)
  .with({ on: false }, one)
  .exhaustive();
// @ts-expect-error -- {on: false} is left
nested.with({ t: { $prefix: 'u' }, on: true }, one).exhaustive();
match(some<[User]>())
  .with([{ $prefix: 'u' }], one)
  .exhaustive();
match(some<[User]>())
  .with({ $tuple: [{ $prefix: 'u' }] }, one)
  .exhaustive();
event.with({ $or: [{ $prefix: 'user.' }, { $prefix: 'order.' }] }, one).exhaustive();
user.with({ $and: [{ $prefix: 'u' }, { $contains: '.' }] }, one).exhaustive();
event
  .with({ $not: { $prefix: 'user.' } }, one)
  .with({ $prefix: 'user.' }, one)
  .exhaustive();
// @ts-expect-error -- the users are left
event.with({ $not: { $prefix: 'user.' } }, one).exhaustive();
match(some<{ t?: User }>())
  .with({ t: { $prefix: '' } }, one)
  // @ts-expect-error -- {} is left
  .exhaustive();
match(some<{ $prefix: 'ab' | 'a' }>())
  .with({ $field: { $prefix: 'a' } }, one)
  // @ts-expect-error -- it is data here
  .exhaustive();

// An operand that may be one of several covers nothing.
// @ts-expect-error -- a string
user.with({ $prefix: some<string>() }, one).exhaustive();
// @ts-expect-error -- a union
user.with({ $suffix: some<'new' | 'gone'>() }, one).exhaustive();
// @ts-expect-error -- a template
user.with({ $prefix: some<`user${string}`>() }, one).exhaustive();
// @ts-expect-error -- a brand
user.with({ $prefix: some<string & { brand: 1 }>() }, one).exhaustive();
// @ts-expect-error -- any
user.with({ $prefix: JSON.parse('') }, one).exhaustive();
// @ts-expect-error -- a union of patterns
user.with(some<{ $suffix: 'new' } | { $suffix: 'gone' }>(), one).exhaustive();
// @ts-expect-error -- or one inside a pattern
nested.with({ t: some<{ $suffix: 'new' } | { $suffix: 'gone' }>() }, one).exhaustive();

// Templates, and the empty string.
match(some<`user.${string}`>()).with({ $prefix: 'user' }, one).exhaustive();
match(some<`${number}px`>()).with({ $suffix: 'px' }, one).exhaustive();
match(some<`user.${string}`>())
  .with({ $prefix: 'user.a' }, one)
  // @ts-expect-error -- 'user.b' is left
  .exhaustive();
match(some<string>()).with({ $contains: '' }, one).exhaustive();
match(some<string>())
  .with({ $contains: 'a' }, one)
  // @ts-expect-error -- 'b' is left
  .exhaustive();
match(some<string | null>())
  .with({ $prefix: '' }, one)
  // @ts-expect-error -- null is left
  .exhaustive();
match(some<unknown>())
  .with({ $prefix: '' }, one)
  // @ts-expect-error -- 1 is left
  .exhaustive();

// Letter case.
match(some<'User.a' | 'user.b'>()).with({ $prefix: 'USER.', $ignoreCase: true }, one).exhaustive();
nested.with({ t: { $contains: 'ER.', $ignoreCase: true } }, one).exhaustive();
user.with({ $prefix: 'user.', $ignoreCase: some<boolean>() }, one).exhaustive();
// @ts-expect-error -- it may be false
user.with({ $prefix: 'USER.', $ignoreCase: some<boolean>() }, one).exhaustive();
// @ts-expect-error -- 'order.new' is left
event.with({ $prefix: 'USER.', $ignoreCase: true }, one).exhaustive();

// Later handlers keep their types, and a chain can be built in a loop.
user
  .with({ $prefix: 'user.' }, one)
  .with('user.new', (name) => is<'user.new'>()(name))
  .otherwise((rest) => is<'user.gone'>()(rest));
let chain = user.returnType<number>();
for (const $prefix of ['a', 'b']) chain = chain.with({ $prefix }, one);
chain = chain.with({ $prefix: 'user.' }, one);
(some<boolean>() ? chain.with({ $prefix: 'user.' }, one) : chain).with('user.new', one).otherwise(one);
// @ts-expect-error -- the case may not have been added
(some<boolean>() ? user.returnType<number>().with({ $prefix: 'user.' }, one) : chain).exhaustive();
const either = some<boolean>() ? chain.with({ $prefix: 'user.' }, one) : chain.with({ $prefix: 'b' }, one);
either.with('user.new', one).otherwise(one);
// @ts-expect-error -- it may be the second
either.exhaustive();

// A case may be added on a condition.
const maybe = some<boolean>() ? user.with('user.new', () => 'new') : user;
is<string | number>()(maybe.with('user.gone', one).otherwise(one));
maybe.with('user.gone', one).with('user.new', one).exhaustive();
// @ts-expect-error -- 'user.new' may be left
maybe.with('user.gone', one).exhaustive();

// An operand's type may be a type parameter.
export const lengthOf = <K extends string>(start: K) =>
  user
    .with({ $prefix: start }, one)
    .with('user.new', (name) => name.length)
    .otherwise((rest) => rest.length);
