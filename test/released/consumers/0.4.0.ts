import express, { type Request, type RequestHandler } from 'express';
import {
  Factorial,
  Ini,
  LimitExceededError,
  Match,
  match,
  Person,
  Primes,
  Text,
  ThinrouteError,
} from 'thinroute';
import { type AppOptions, createApp } from 'thinroute/app';
import {
  callAction,
  capture,
  dispatch,
  expressFake,
  fakeRequest,
  fakeResponse,
  type Result,
  resultOf,
  routeCoverage,
  useExpress,
} from 'thinroute/fakes';
import request from 'thinroute/supertest';

export const bigints: bigint[] = [Factorial.binomial(52, 5), Primes.next('2^127-1')];
export const digits: string[] = [Factorial.decimalBinomial(52, 5), ...Factorial.between(0, 5)];
export const counts: number[] = [
  Primes.count(100, { from: 10 }),
  Primes.nth(25),
  Person.of('Ada', 1).withAge(2).age,
];
export const places: number[] = Text.find('room 12', { pattern: '[0-9]+', limit: 1 }).matches.map(
  ({ index }) => index,
);
export const isHit: boolean = Match.compile([{ when: { a: [1] } }], { syntax: 'eventbridge' }).first({
  a: 1,
}).matched;
export const edited: string = Ini.edit('', {
  filename: 'php.ini',
  set: [{ section: 'PHP', key: 'a', value: '1' }],
});
export const isLimit = (error: unknown) => error instanceof LimitExceededError;
export const codeOf = (error: unknown): string | undefined =>
  error instanceof ThinrouteError ? error.code : undefined;

type Shape = { kind: 'circle'; radius: number } | { kind: 'square'; side: number };
export const widthOf = (shape: Shape): number =>
  match(shape)
    .with({ kind: 'circle' }, ({ radius }) => radius * 2)
    .with({ kind: 'square', side: '$0' }, (side) => side)
    .exhaustive();

export const options: AppOptions = {
  logLevel: 'silent',
  maxBodyBytes: 1024,
  deadlineMs: 200,
  workers: 1,
  workerMemoryMb: 128,
  bufferMemoryMb: 16,
  maxQueue: 8,
  apiKeys: ['secret'],
  rateLimitPerMinute: 60,
  corsOrigins: ['https://example.org'],
  trustProxy: 1,
  rulesDir: 'rules',
};
export const rulesDir: string | undefined = options.rulesDir;
export const others: express.Express[] = [
  createApp(),
  createApp({ trustProxy: true }),
  createApp({ trustProxy: 'loopback', rulesDir }),
];
// @ts-expect-error there is no such option
createApp({ ruleDir: 'rules' });
// @ts-expect-error a folder is a string
createApp({ rulesDir: 1 });

const app = createApp(options);
const host = express().use('/tools', app);
export const close = (): Promise<void> => app.close();

interface Greeting {
  text: string;
}
const greet: RequestHandler<{ name: string }> = (req, res) => void res.json({ text: req.params.name });
const router = express.Router().get('/greetings/:name', greet);

export async function withFakes(signal: AbortSignal): Promise<string[]> {
  useExpress(express);
  const action = capture(router).getRouteAction('get', '/greetings/:name');
  const req = fakeRequest<Request & { user: string }>({ method: 'DELETE', props: { user: 'ada' } });
  const results = await Promise.all([
    callAction<Greeting>(action, { params: { name: 'Ada' }, locals: { tenant: 1 } }),
    dispatch<Greeting>(router, '/greetings/Ada'),
    dispatch<Greeting>(host, { url: '/', query: { a: '1' }, ip: '127.0.0.2', secure: true, signal }),
    dispatch<Greeting>(host, { url: '/', until: (text) => text.length > 1, timeoutMs: 100 }),
    resultOf<Greeting>(fakeResponse(req), { timeoutMs: 100 }),
  ]);
  // @ts-expect-error the body has the type that was given
  void results[0].body.name;
  return [req.user, ...results.map(({ body }) => body.text)];
}
export const hasResponded = ({ outcome }: Result) => outcome === 'responded';
export const untested: string[] = expressFake.uncalledRoutes().map(({ path }) => path);
export const calls: number[] = routeCoverage(host).map((route) => route.calls);

export async function withSupertest(): Promise<unknown[]> {
  const agent = request.agent(host, { props: { user: 'ada' }, secure: true });
  await agent.get('/tools/v1/primes/nth/25').auth('secret', { type: 'bearer' }).expect({ k: 25, prime: 97 });
  const response: request.Response = await request(host, { ip: '127.0.0.2' })
    .post('/tools/v1/person')
    .props({ user: 'ada' })
    .send({ name: 'Ada', age: 36 })
    .expect(200);
  return [response.body.name, response.thrown, response.locals.tenant, response.rendered?.view];
}
