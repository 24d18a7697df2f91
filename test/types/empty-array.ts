// This file is only compiled. The editor must flag the lines that end in "flagged", and no others.
import { match, type Pattern } from 'thinroute';

type Same<A, B> = 0 extends 1 & A ? false : [A, B] extends [B, A] ? true : false;
declare function is<T>(): <V>(value: V, ...wrong: Same<V, T> extends true ? [] : [found: V]) => void;
declare function some<T>(): T;
const one = () => 1;

type Report = { errors: string[]; rows: number[][]; n: number };
const list = match(some<string[]>());
const report = match(some<Report>());

list.with([], (all) => is<string[]>()(all)).exhaustive(); // flagged
is<number>()(list.with([], one).exhaustive()); // flagged
report.with({ errors: [] }, one); // flagged
report.with({ errors: [], n: '$0' }, (n) => is<number>()(n)); // flagged
report.with({ errors: [], n: (n) => n > 1 }, ({ n }) => is<number>()(n)); // flagged
report.with({ rows: [[1], []] }, one); // flagged
report.with({ rows: { $tuple: [[]] } }, one); // flagged
report.with({ rows: { $some: [] } }, one); // flagged
report.with({ rows: { $every: [] } }, one); // flagged
report.with({ errors: { $not: [] } }, one); // flagged
report.with({ $or: [{ n: 0 }, { errors: [] }] }, one); // flagged
report.with({ $field: { errors: [] } }, one); // flagged
match(some<unknown>()).with({ a: { b: [] } }, one); // flagged
match(JSON.parse('')).with([], one); // flagged
export const generic = <T>(items: T[]) => match(items).with([], one); // flagged

list.with(['ls'], one);
list.with({ $tuple: [] }, one);
list.with({ $exactly: [] }, one);
list.with({ $raw: [] }, one);
list.with({ $in: [] }, one);
list.with({ $in: [[]] }, one);
list.with({ $or: [] }, one);
list.with({ $and: [] }, one);
list.with({ $type: 'array' }, one);
list.with(match.exactly([]), one);
list.with(match.raw([]), one);
list.with(match.oneOf([]), one);
list.with((all) => all.length === 0, one);
report.with({ errors: { $tuple: [] }, n: (n) => n > 1 }, one);
report.with({ rows: { $exactly: [[]] } }, one);

type Tree = { children: Tree[] };
match(some<Report>(), (case_) => {
  case_([], 1); // flagged
  case_({ errors: [] }, ({ n }) => is<number>()(n)); // flagged
  case_({ errors: [], n: (n) => n > 1 }, one); // flagged
  case_({ errors: { $tuple: [] } }, 1);
  case_({ errors: match.exactly([]) }, 1);
  case_({ n: (n) => n > 1 }, ({ n }) => is<number>()(n));
  case_(some<Pattern>(), 1);
  case_(some<Tree>(), 1);
  case_(some<string[]>(), 1);
  case_(JSON.parse(''), 1);
});
export const same = <T extends string>(text: T) => match('a', (case_) => case_({ text }, 1));

// A wrong call has its error, and no flag.
// @ts-expect-error -- no such literal
list.with([1], one);
// @ts-expect-error -- no such key
report.with({ eror: 1, n: (n) => n > 1 }, one);
// @ts-expect-error -- a number is no array
report.with({ n: [] }, one);
// @ts-expect-error -- nor does a bare array hide a wrong key
report.with({ errors: [], eror: 1 }, one);
// @ts-expect-error -- the result is no string
match<string>(1, (case_) => case_(1, 1));
