import express from 'express';
import express4 from 'express4';
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { request } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import sinon from 'sinon';
import { callAction, dispatch } from '../../fakes';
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

function comparable({ status, headers, bytes }) {
  const kept = Object.entries(headers).filter(
    ([name]) => !['date', 'connection', 'keep-alive'].includes(name),
  );
  return { status, headers: Object.fromEntries(kept), bytes };
}

for (const [name, framework] of [
  ['Express 5', express],
  ['Express 4', express4],
]) {
  describe(`the kit against real HTTP, on ${name}`, () => {
    const app = sampleApp(framework);
    const overHttp = new Map();

    before(async () => {
      const server = app.listen(0, '127.0.0.1');
      await once(server, 'listening');
      // Express prints the errors that nothing handles.
      const quiet = sinon.stub(console, 'error');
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
      quiet.restore();
      server.close().closeAllConnections();
    });

    afterEach(() => sinon.restore());

    for (const options of REQUESTS) {
      it(`${options.method} ${options.url} ${Object.values(options.headers).slice(1)}`, async () => {
        assert.deepEqual(comparable(await dispatch(app, options)), overHttp.get(options));
        const action = framework === express && RESPONSE_ACTIONS[options.url.replace('/res/', '')];
        const viaAction = action && options.method !== 'OPTIONS' && (await callAction(action, options));
        if (viaAction?.outcome === 'responded')
          assert.deepEqual(comparable(viaAction), overHttp.get(options));
        else if (viaAction) assert.equal(viaAction.error.status, overHttp.get(options).status);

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
      assert.deepEqual([first.body, second.body], [1, 2]);
    });
  });
}
