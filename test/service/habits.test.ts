import assert from 'node:assert/strict';
import { callAction, capture, dispatch } from '../../fakes';
import { createApp, SLOW } from './fixture';

const LONG_NUMBERS = '{"ratio":0.1234567890123456789,"any":[12345678901234567890]}';

/** A name, the path with its query, the request's options, and the status and body that it must get. */
const CASES = [
  ['req.body', 'body', { body: { title: 'a', more: [1] } }, 200, { seen: { title: 'a', more: [1] } }],
  ['no req.body', 'body', {}, 200, {}],
  [
    'readBody',
    'note',
    { body: { title: 'a', x: 1 } },
    200,
    { seen: { title: 'a', x: 1 }, read: { title: 'a' } },
  ],
  [
    'a body that middleware changes',
    'trimmed',
    { body: { title: ' a ' } },
    200,
    { seen: { title: 'a' }, read: { title: 'a' } },
  ],
  [
    'a body that middleware replaces',
    'replaced',
    { body: {} },
    200,
    { seen: { title: 'replaced' }, read: { title: 'replaced' } },
  ],
  ['a bad body', 'note', { body: { title: 1 } }, 400],
  ['a missing body', 'note', {}, 400],
  ['broken JSON', 'note', { body: '{', headers: { 'content-type': 'application/json' } }, 400],
  ['a number below its range', 'note', { body: { title: 'a', stars: 0 } }, 400],
  ['a number above its range', 'note', { body: { title: 'a', stars: 6 } }, 400],
  ['long numbers', 'numbers', { body: LONG_NUMBERS }, 200, JSON.parse(LONG_NUMBERS)],
  ['a query that the route does not accept', 'note?dry=1', { body: { title: 'a' } }, 400],
  ['a query beside a body', 'both?dry=1', { body: { title: 'a' } }, 200, { dry: '1', title: 'a' }],
  ['req.query', 'query?a=1&b=2&b=3', {}, 200, { a: '1', b: ['2', '3'] }],
  ['one value for an array', 'parameters?tag=a&id=7', {}, 200, { tag: ['a'], id: [7] }],
  ['two values for an array', 'parameters?tag=a&tag=b', {}, 200, { tag: ['a', 'b'], id: [] }],
  ['two values for a string', 'parameters?dry=a&dry=b', {}, 400],
  ['a number and a boolean', 'parameters?page=2&all=false', {}, 200, { id: [], page: 2, all: false }],
  ['a number among choices', 'parameters?width=64', {}, 200, { id: [], width: 64 }],
  ['bytes with no type', 'untyped', {}, 200],
  ['an empty number', 'parameters?page=', {}, 400],
  ['res.locals and req.user', 'locals', {}, 202, [0, true, 202]],
  ['a status and a cookie of its own', 'ok', {}, 200],
  ['cookies', 'cookies', { headers: { cookie: 'theme=dark' } }, 200, { theme: 'dark' }],
  ['a redirect', 'redirect', { headers: { host: 'a.example:80' } }, 303],
  ["a thrown error's status", 'thrown', {}, 409],
  ["a passed error's status", 'passed', {}, 410],
  ['error middleware', 'handled', {}, 409, [true, 'twice', '23505', { column: 'email' }]],
];

function comparable({ status, headers, body }) {
  const isProblem = headers['content-type']?.includes('problem');
  const sent = isProblem ? {} : { body, type: headers['content-type'] };
  return { status, cookies: headers['set-cookie'], location: headers.location, ...sent };
}

describe('an action sends the same response in a route test, in the main process and in a worker', () => {
  let app;
  before(() => (app = createApp({ workers: 1 })));
  after(() => app.close());

  const jobCount = async () =>
    /^thinroute_job_wait_seconds_count (\d+)/m.exec((await dispatch(app, '/metrics')).text)[1];

  for (const [name, path, options, status, body] of CASES) {
    it(`with ${name}`, async () => {
      const request = { method: 'POST', url: `/api/habits/${path}`, ...options, timeoutMs: 20_000 };
      const chain = capture(app).getRouteActions('post', request.url.split('?')[0]);
      const inTest = await callAction(chain, request);
      const inMainProcess = await dispatch(app, request);
      const jobsBefore = await jobCount();
      const inWorker = await dispatch(app, {
        ...request,
        headers: { ...options.headers, 'x-cost': `${SLOW}` },
      });

      assert.equal(inMainProcess.status, status);
      if (body) assert.deepEqual(inMainProcess.body, body);
      assert.equal(inTest.status, status);
      if (inTest.outcome !== 'error') assert.deepEqual(comparable(inTest), comparable(inMainProcess));
      assert.deepEqual(comparable(inWorker), comparable(inMainProcess));
      assert.equal(inWorker.text, inMainProcess.text);
      assert.equal((await jobCount()) - jobsBefore, 1);
    });
  }
});
