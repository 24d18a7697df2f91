import express from 'express';
import express4 from 'express4';
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import sinon from 'sinon';
import {
  callAction,
  capture,
  dispatch,
  expressFake,
  fakeRequest,
  fakeResponse,
  resultOf,
  useExpress,
} from '../../fakes';
import { RESPONSE_ACTIONS, sampleApp } from './sample-app';

const typed = (type, body, more = {}) => ({
  method: 'POST',
  url: '/req/1',
  headers: { 'content-type': type, ...more },
  body,
});
const multipart =
  '--b\r\nContent-Disposition: form-data; name="file"; filename="a.txt"\r\n\r\nhello\r\n--b--\r\n';

const REQUESTS = [
  ...Object.keys(RESPONSE_ACTIONS).flatMap((name) =>
    ['GET', 'HEAD'].map((method) => ({ method, url: `/res/${name}` })),
  ),
  ...[
    '/render',
    '/missing',
    '/throw',
    '/handled',
    '/nowhere',
    '/req/%zz',
    '/static/sample-app.ts',
    '/res/jsonp?callback=f',
    '/res/query?a[b]=1&c=1&c=2',
  ].map((url) => ({ url })),
  { url: '/res/json', headers: { 'if-none-match': '*' } },
  { url: '/res/json', method: 'OPTIONS' },
  { url: '/res/format', headers: { accept: 'application/json' } },
  { url: '/res/format', headers: { accept: 'image/png' } },
  { url: '/res/sendFile', headers: { range: 'bytes=5-20' } },
  { url: '/res/sendFile', headers: { range: 'bytes=999999-' } },
  ...['/compressed', '/compressedPipe'].map((url) => ({ url, headers: { 'accept-encoding': 'gzip' } })),
  {
    url: '/req/a%20b?x=1&x=2&y[z]=3',
    headers: {
      cookie: 'a=1; b=j:[2]',
      'X-Twice': ['1', '2'],
      range: 'bytes=0-9',
      'accept-language': 'de,en;q=0.5',
    },
  },
  {
    url: '/req/1',
    headers: {
      'x-forwarded-for': '192.0.2.1',
      'x-forwarded-proto': 'https',
      'x-requested-with': 'XMLHttpRequest',
    },
  },
  typed('application/json', '{"a":[1]}'),
  typed('application/json', ''),
  typed('application/json', '{"a":'),
  typed('application/json', JSON.stringify(Array(100).fill(0))),
  typed('application/json; charset=latin1', '{}'),
  typed('application/json', gzipSync('{"a":1}'), { 'content-encoding': 'gzip' }),
  typed('application/x-www-form-urlencoded', 'a[b]=1'),
  typed('text/plain', 'é'),
  typed('application/octet-stream', Buffer.from([0, 200])),
  { ...typed('multipart/form-data; boundary=b', multipart), url: '/upload' },
  { ...typed('text/plain', 'x'.repeat(300_000)), url: '/echo' },
].map((each) => ({ method: 'GET', ...each, headers: { host: 'a.b.example.org', ...each.headers } }));

const ignore = () => {};

function comparable({ status, headers, bytes }) {
  const kept = Object.entries(headers).filter(
    ([name]) => !['date', 'connection', 'keep-alive'].includes(name),
  );
  return { status, headers: Object.fromEntries(kept), bytes };
}

function waysToAnAction(app, options) {
  const path = options.url.split('?')[0];
  const action = RESPONSE_ACTIONS[path.replace('/res/', '')];
  return {
    // A new function, because one that was looked up remembers its app.
    'a bare action': () => callAction((req, res) => action(req, res), options),
    'a captured action': () => callAction(capture(app).getRouteAction('get', path), options),
    'a router': () => dispatch(expressFake.Router().get(path, action), options),
    expressFake() {
      expressFake.reset();
      sampleApp(expressFake);
      return callAction(expressFake.getRouteActions('get', path), options);
    },
    'a pair'() {
      const req = fakeRequest(options);
      const res = fakeResponse(req);
      try {
        action(req, res);
      } catch (error) {
        req.next(error);
      }
      return resultOf(res);
    },
  };
}

for (const [name, framework] of [
  ['Express 5', express],
  ['Express 4', express4],
]) {
  describe(`the kit against real HTTP, on ${name}`, () => {
    const app = sampleApp(framework);
    const server = createServer(app);
    const overHttp = new Map();

    before(async () => {
      // The sample app calls what Express 4 has deprecated, on purpose. With a listener, Express does not print that.
      process.on('deprecation', ignore);
      useExpress(framework);
      await once(server.listen(0, '127.0.0.1'), 'listening');
      // Express prints the errors that nothing handles.
      sinon.stub(console, 'error');
      for (const options of REQUESTS) {
        const { method, url: path, headers, body } = options;
        const [res] = await once(
          request({ host: '127.0.0.1', port: server.address().port, method, path, headers }).end(body),
          'response',
        );
        overHttp.set(
          options,
          comparable({ status: res.statusCode, headers: res.headers, bytes: await buffer(res) }),
        );
      }
      sinon.restore();
      server.close().closeAllConnections();
    });

    beforeEach(() => sinon.stub(console, 'error'));
    afterEach(() => sinon.restore());
    after(() => {
      useExpress(express);
      process.off('deprecation', ignore);
    });

    for (const options of REQUESTS) {
      it(`${options.method} ${options.url} ${Object.values(options.headers).slice(1)}`, async () => {
        const real = overHttp.get(options);
        assert.deepEqual(comparable(await dispatch(app, options)), real);
        assert.deepEqual(comparable(await dispatch(server, options)), real, 'as a server');
        if (options.url.startsWith('/res/') && options.method !== 'OPTIONS') {
          for (const [way, run] of Object.entries(waysToAnAction(app, options))) {
            const result = await run();
            if (result.outcome === 'responded') assert.deepEqual(comparable(result), real, way);
            else assert.equal(result.status, real.status, way);
          }
        }

        sinon.useFakeTimers({ now: Date.now() });
        assert.deepEqual(
          comparable(await dispatch(app, options)),
          overHttp.get(options),
          'under fake timers',
        );
      });
    }

    it('keeps a session through its cookie', async () => {
      const first = await dispatch(app, { url: '/visits' });
      const second = await dispatch(app, {
        url: '/visits',
        headers: { cookie: first.headers['set-cookie'][0].split(';')[0] },
      });
      assert.equal(first.body, 1);
      assert.equal(second.body, 2);
    });
  });
}
