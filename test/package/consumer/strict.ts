import express, { type Request, type Response } from 'express';
import { Factorial, Ini, InvalidIniError, Match, match, Person, Primes, Text } from 'thinroute';
import { createApp } from 'thinroute/app';
import oldFake from 'thinroute/express-route-fake';
import {
  callAction,
  capture,
  dispatch,
  expressFake,
  fakeRequest,
  fakeResponse,
  resultOf,
} from 'thinroute/fakes';

export const numbers: [bigint, string, number[], boolean] = [
  Factorial.of(5),
  Factorial.decimal(5),
  [...Primes.between(0, 9)],
  Primes.isPrime(7n),
];
export const others = [Ini.parse('', { dialect: 'git' }).warnings, Text.numbers(''), Person.of('Ada', 1).age];
export const lines = (error: unknown) =>
  error instanceof InvalidIniError && error.errors.map(({ line }) => line);
// @ts-expect-error there is no such dialect
Ini.parse('', { dialect: 'toml' });

const found = Match.compile([{ when: 1, then: 'one' }]).first(1);
export const position: number = found.matched ? found.case : -1;

const order = { user: { name: 'Ada' }, totals: [1, 2] };
match(order, (case_) => {
  case_({ user: { name: '$0' }, totals: ['$1'] }, (name, total) => name.toUpperCase() + total.toFixed());
  case_({ totals: [(total) => total > 1] }, 'a predicate');
  case_({ user: match.oneOf(1, 2), totals: match.instanceOf(Array) }, null);
  // @ts-expect-error the capture is a string
  case_({ user: { name: '$0' } }, (name) => name.toFixed());
});
type Token =
  { kind: 'n'; v: number } | { kind: 's'; v: string; at: { line: number } | { line: null; eof: true } };
export const narrowed = (token: Token) =>
  match(token, (case_) => {
    case_({ kind: 'n', v: '$0' }, (v) => v.toFixed(1));
    case_({ kind: 's' }, (whole) => whole.v.toUpperCase());
    case_({ kind: 's', at: { line: null } }, (whole) => whole.at.eof);
    // @ts-expect-error v is a string here
    case_({ kind: 's', v: '$0' }, (v) => v.toFixed(1));
    case_({ kind: 'n', v: '$0' }, (v: string | number) => v);
    case_({ kind: 'n' }, (unused: Date) => unused);
    case_({ v: { $capture: 'v' } }, (v) => v.anything);
    case_(match.instanceOf(Error), (error) => error.message);
  });
export const checked = Match.check([], { syntax: 'mongo' }).warnings.map(({ code }) => code);
export const edited: [string, Uint8Array] = [Ini.edit(''), Ini.edit(new Uint8Array(), { dialect: 'auto' })];

const label = match<string>(1, (case_) => {
  case_(match.typeOf('number'), 'a number');
  case_('$0', (value) => `${value}`);
  // @ts-expect-error the result must be a string
  case_(match.ANY, 5);
});
export const text: string = label === match.MISS ? '' : label;

const show = (req: Request<{ id: string }>, res: Response<{ id: string }>) => res.json({ id: req.params.id });
const req: Request = fakeRequest({ params: { id: '7' } });
const res: Response = fakeResponse(req);
const router = expressFake.Router().get('/:id', show);

export async function statuses(): Promise<number[]> {
  const results = await Promise.all([
    resultOf(res),
    callAction(show),
    callAction((_req, answer) => answer.sendStatus(204)),
    callAction(capture(router).getRouteActions('get', '/:id')),
    callAction(oldFake.getRouteAction('get', '/:id')),
    dispatch(express().use('/tools', createApp({ workers: 1 })), { url: '/' }),
    dispatch(router, { url: '/' }),
  ]);
  return results.map(({ status }) => status);
}
