// This file is only compiled. `is<T>()(value)` compiles if the value's type is exactly T, so `any` fails it.
import { match, type Pattern } from 'thinroute';

type Same<A, B> = 0 extends 1 & A ? false : [A, B] extends [B, A] ? true : false;
declare function is<T>(): <V>(value: V, ...wrong: Same<V, T> extends true ? [] : [found: V]) => void;
declare function some<T>(): T;

type Circle = { kind: 'circle'; radius: number };
type Square = { kind: 'square'; side: number };
type Group = { kind: 'group'; shapes: Shape[]; owner?: { role: 'admin' | 'guest'; name: string } };
type Shape = Circle | Square | Group;
const shape = some<Shape>();

// Literals narrow and cover, and the result is the union of the handlers'.
is<number | string | null>()(
  match(shape)
    .with({ kind: 'circle' }, (circle) => (is<Circle>()(circle), circle.radius))
    .with({ kind: 'square' }, (square) => String(square.side))
    .with({ kind: 'group' }, () => null)
    .exhaustive(),
);
match(shape)
  .with({ kind: 'circle' }, () => 1)
  .otherwise((rest) => is<Square | Group>()(rest));
match(some<boolean | null>())
  .with(true, () => 1)
  .with(false, () => 2)
  .with(null, () => 3)
  .exhaustive();
enum Colour {
  Red,
  Green,
}
match(some<Colour>())
  .with(Colour.Red, () => 1)
  .with(Colour.Green, () => 2)
  .exhaustive();

const twoOfThree = match(shape)
  .with({ kind: 'circle' }, () => 1)
  .with({ kind: 'square' }, () => 2);
// @ts-expect-error -- a group is missing
twoOfThree.exhaustive();

// Misspellings, at any depth.
const start = match(shape);
// @ts-expect-error -- a literal
start.with({ kind: 'circel' }, () => 1);
// @ts-expect-error -- a key beside a right one
start.with({ kind: 'circle', raduis: 1 }, () => 1);
// @ts-expect-error -- a nested key
start.with({ owner: { role: 'admin', nmae: 'Ada' } }, () => 1);
// @ts-expect-error -- a literal in $in
start.with({ kind: { $in: ['circle', 'sqare'] } }, () => 1);
// @ts-expect-error -- a literal in a helper
start.with({ kind: match.oneOf('circle', 'sqare') }, () => 1);
// @ts-expect-error -- a key in $or
start.with({ $or: [{ kind: 'circle' }, { kind: 'square', sied: 1 }] }, () => 1);
// @ts-expect-error -- a key in a list's element
start.with({ shapes: [{ kind: 'circle', raduis: 1 }] }, () => 1);
// @ts-expect-error -- an operator
start.with({ radius: { $gt: 1, $lessThan: 2 } }, () => 1);
// @ts-expect-error -- a bound of another type
start.with({ radius: { $gt: '1' } }, () => 1);

// Nested objects.
type State = { net: { up: true; ip: string } | { up: false }; mode: 'a' | 'b' };
const threeOfFour = match(some<State>())
  .with({ net: { up: true }, mode: 'a' }, ({ net }) => is<string>()(net.ip))
  .with({ net: { up: false } }, () => 2);
threeOfFour.with({ mode: 'b' }, ({ net }) => is<string>()(net.ip)).exhaustive();
// @ts-expect-error -- up with mode b is missing
threeOfFour.exhaustive();

// Optional keys.
const owned = match(some<Group>())
  .with({ owner: { role: 'admin' } }, ({ owner }) => is<'admin'>()(owner.role))
  .with({ owner: match.ANY }, () => 2);
owned.with({ owner: { $exists: false } }, () => 3).exhaustive();
// @ts-expect-error -- a missing key fails every other pattern
owned.exhaustive();
// @ts-expect-error -- and that includes $not
owned.with({ owner: { $not: { role: 'admin' } } }, () => 3).exhaustive();

// Tuples and arrays.
const pair = match([some<'a' | 'b'>(), some<boolean>()])
  .with(['a', true], () => 1)
  .with([match.ANY, false], ([letter]) => is<'a' | 'b'>()(letter));
pair.with(['b'], ([, flag]) => is<true>()(flag)).exhaustive();
// @ts-expect-error -- ['b', true] is missing
pair.exhaustive();
const filled = match(some<number[]>()).with(['$0'], (first) => is<number>()(first));
filled.with({ $tuple: [] }, () => 0).exhaustive();
// @ts-expect-error -- the empty array is missing
filled.exhaustive();
match(some<(string | number)[]>()).with({ $every: match.typeOf('string') }, (texts) => is<string[]>()(texts));

// Captures.
start
  .with({ kind: 'circle', radius: '$0' }, (radius) => is<number>()(radius))
  .with({ owner: { name: '$1', role: '$0' } }, (role, name) => [
    is<'admin' | 'guest'>()(role),
    is<string>()(name),
  ])
  .with({ kind: 'square', side: { $gt: 1, $capture: 'side' } }, (side) => is<number>()(side))
  .with({ shapes: { $every: { kind: 'circle', radius: '$0' } } }, (radii) => is<number[]>()(radii))
  .with({ shapes: { $some: { kind: 'square', side: '$0' } } }, (side) => is<number>()(side));
start.with({ $or: [{ radius: '$0' }, { side: '$0' }] }, (size) => is<number>()(size));
start.with({ $or: [{ radius: '$0' }, { kind: 'square' }] }, (size) => is<number | undefined>()(size));
match(shape)
  .with('$0', (whole) => is<Shape>()(whole))
  .exhaustive();

// Predicates and type guards.
declare function isCircle(value: Shape): value is Circle;
start.with({ kind: 'circle', radius: (radius) => is<number>()(radius) }, (circle) => is<Circle>()(circle));
start.with(
  (whole) => is<Shape>()(whole),
  () => 1,
);
start.with({ owner: { name: (name) => is<string>()(name) } }, () => 1);
start.with({ radius: { $not: (radius) => is<number>()(radius) } }, () => 1);
start.with({ shapes: [(first) => is<Shape>()(first)] }, () => 1);
start.with(isCircle, (circle) => is<Circle>()(circle)).otherwise((rest) => is<Square | Group>()(rest));
const unjudged = start.with(
  () => true,
  () => 1,
);
// @ts-expect-error -- a predicate covers nothing
unjudged.exhaustive();

start
  .with({ kind: 'circle' }, (circle: Circle) => circle.radius)
  .with({ kind: 'square' }, (any: Shape) => any.kind);
// @ts-expect-error -- a handler cannot claim another type
start.with({ kind: 'circle' }, (square: Square) => square.side);
// @ts-expect-error -- nor more arguments than there are
start.with({ kind: 'circle', radius: '$0' }, (radius, more) => [radius, more]);
match(some<{ kind: 'n'; v: number } | { kind: 's'; v: string }>()).with(
  { kind: 'n', v: (v: number) => v > 1 },
  ({ v }) => is<number>()(v),
);

// $in, $or and $not.
start
  .with({ kind: { $in: ['circle', 'square'] } }, (flat) => is<Circle | Square>()(flat))
  .with({ kind: 'group' }, () => 1)
  .exhaustive();
start
  .with({ $or: [{ kind: 'circle' }, { kind: 'group' }] }, (found) => is<Circle | Group>()(found))
  .with({ kind: 'square' }, () => 1)
  .exhaustive();
start
  .with({ kind: { $not: 'circle' } }, (found) => is<Square | Group>()(found))
  .with({ kind: 'circle' }, () => 1)
  .exhaustive();
start
  .with({ $not: { kind: 'group' } }, (flat) => is<Circle | Square>()(flat))
  .otherwise((rest) => is<Group>()(rest));

// What types cannot judge narrows, and covers nothing.
const text = match(some<string | number>())
  .with({ $gt: 0 }, (n) => is<number>()(n))
  .with({ $prefix: 'a' }, (s) => is<string>()(s));
text.otherwise((rest) => is<string | number>()(rest));
match(some<number>())
  .with({ $not: { $gt: 0 } }, (n) => is<number>()(n))
  .otherwise((rest) => is<number>()(rest));
match(some<number>())
  .with(match.typeOf('integer'), () => 1)
  .otherwise((rest) => is<number>()(rest));
match(some<string>())
  .with(some<string>(), () => 1)
  .otherwise((rest) => is<string>()(rest));
start.with({ kind: some<'circle' | 'square'>() }, () => 1).otherwise((rest) => is<Shape>()(rest));
start.with({ kind: { $in: some<'circle'[]>() } }, () => 1).otherwise((rest) => is<Shape>()(rest));
start
  .with({ radius: { $compare: { $gt: '/radius' } } }, (circle) => is<Circle>()(circle))
  .otherwise((rest) => is<Shape>()(rest));

// Helpers.
class NotFound extends Error {
  #id = 1;
  status = this.#id > 0 ? (404 as const) : (410 as const);
}
match(some<string | number | Date | NotFound | undefined | { a: 1 } | string[]>())
  .with(match.typeOf('string'), (s) => is<string>()(s))
  .with(match.typeOf('number'), (n) => is<number>()(n))
  .with(match.typeOf('date'), (date) => is<Date>()(date))
  .with(match.typeOf('undefined'), (nothing) => is<undefined>()(nothing))
  .with(match.typeOf('array'), (list) => is<string[]>()(list))
  .with(match.instanceOf(NotFound), (error) => is<NotFound>()(error))
  .with(match.typeOf('object'), (rest) => is<{ a: 1 }>()(rest))
  .exhaustive();
match(some<NotFound>())
  .with({ status: 404 }, (error): NotFound => error)
  .with({ status: 410 }, () => 1)
  .exhaustive();
match(some<1 | 2 | 3 | 4>())
  .with(match.oneOf(1, 2), (n) => is<1 | 2>()(n))
  .with(match.exactly(3), (n) => is<3>()(n))
  .with(match.raw(4), (n) => is<4>()(n))
  .exhaustive();

// Values of which little is known.
match(some<unknown>())
  .with({ id: match.typeOf('string'), tags: ['$0'] }, (tag) => is<unknown>()(tag))
  .with({ user: { age: { $gte: 18 } } }, ({ user }) => is<number>()(user.age))
  .with({ error: match.instanceOf(Error) }, ({ error }) => is<Error>()(error))
  .with({ n: (n) => is<unknown>()(n) }, () => 1)
  .with([1, match.typeOf('string')], ([, second]) => is<string>()(second))
  .with(match.ANY, (rest) => is<unknown>()(rest))
  .exhaustive();
match(JSON.parse('')).with({ id: { $type: 'number' } }, ({ id }) => is<number>()(id));
match(some<Record<string, string | number>>())
  .with({ id: match.typeOf('string') }, ({ id }) => is<string>()(id))
  .with({ n: { $gt: 1 } }, ({ n }) => is<number>()(n));

export const orElse = <T>(result: { ok: true; value: T } | { ok: false }, other: T): T =>
  match(result)
    .with({ ok: true }, ({ value }) => value)
    .with({ ok: false }, () => other)
    .exhaustive();

// The form with a function takes helpers, and patterns of no known type, inside its patterns.
match(some<{ a: string | number; b: number }>(), (case_) => {
  case_({ a: match.typeOf('string') }, (whole) => whole.b.toFixed());
  case_({ a: match.oneOf(1, 2), b: '$0' }, (b) => b.toFixed());
  case_({ a: [match.instanceOf(Error), match.exactly(1), match.raw(1)] }, () => 1);
  case_({ a: some<Pattern>(), b: '$0' }, (b) => b.toFixed());
  case_(match.typeOf('string'), (anything) => anything.length);
});
