import express from 'express';
import iconv from 'iconv-lite';
import assert from 'node:assert/strict';
import { brotliCompressSync, deflateSync, gzipSync } from 'node:zlib';
import sinon from 'sinon';
import { dispatch } from '../../fakes';
import { mountRoutes } from '../../routes';
import { RUNNER } from '../../routes/support/runner';
import { createApp } from '../../src/service';
import { Pool } from '../../src/service/workers/pool';

const COMPRESSIONS = {
  identity: (bytes) => bytes,
  gzip: gzipSync,
  deflate: deflateSync,
  br: brotliCompressSync,
};
const options = { rulesDir: 'docs/rules' };
const offloaded = mountRoutes(express(), new Map()).filter(({ route }) =>
  route.stack.some(({ handle }) => handle.costOf),
);

/** An app that sends every request for these routes to a worker, however small. */
function alwaysOffloading() {
  const app = createApp(options);
  for (const layer of app.router.stack.flatMap(({ handle }) => handle.stack ?? []))
    for (const each of layer.route.stack.filter(({ handle }) => handle.costOf))
      each.handle = (req, res) => res[RUNNER].offload(req, res, 2);
  return app;
}

/** A host with middleware and settings of its own. */
function mounted(app) {
  const wrapJson = (req, res, next) => {
    const [json, send] = [res.json.bind(res), res.send.bind(res)];
    res.json = (data) => json({ data });
    res.send = (body) => send.call(res.set('X-Sent', typeof body).vary('Cookie'), body);
    Object.defineProperty(req, 'query', {
      value: Object.fromEntries(Object.entries(req.query).filter(([name]) => name !== 'token')),
    });
    next();
  };
  return express().set('json spaces', 2).use(wrapJson).use('/tools', app);
}

function* requestsFor({ method, path, description: { example } }) {
  const query = { ...example.parameters };
  const url = path.replace(/:(\w+)/g, (_, name) => [query[name], delete query[name]][0]);
  const request = (headers, more) => ({
    method,
    url,
    query,
    headers: { 'x-request-id': 'a', ...headers },
    ...more,
  });
  const body = example.body && JSON.stringify(example.body).replace('Ada', 'Zoë');
  for (const accept of ['*/*', 'application/json', 'text/plain', 'image/png'])
    yield request({ accept }, { body });
  yield request({}, { body, query: { ...query, unknown: 1 } });
  if (!body) return yield* [request({ 'if-none-match': '*' }), request({}, { method: 'HEAD' })];
  yield request({}, { body: '{"broken' });
  for (const charset of ['utf-8', 'utf-16le', 'windows-1252', 'shift_jis', 'unheard-of'])
    for (const [name, compress] of Object.entries(COMPRESSIONS)) {
      const bytes = compress(iconv.encode(body, iconv.encodingExists(charset) ? charset : 'utf-8'));
      yield request(
        { 'content-type': `application/json; charset=${charset}`, 'content-encoding': name },
        { body: bytes },
      );
    }
}

async function answerOf(app, request) {
  const { status, headers, text } = await dispatch(app, { ...request, timeoutMs: 20_000 });
  return { request, status, headers: { ...headers, date: undefined }, text };
}

describe('an answer from a worker', () => {
  let here, there;
  before(() => ([here, there] = [createApp({ ...options, workers: 0 }), alwaysOffloading()]));
  after(() => there.close());
  afterEach(() => sinon.restore());

  for (const endpoint of offloaded) {
    it(`is the same as one from this process, for ${endpoint.path}`, async () => {
      const [jobs, requests] = [sinon.spy(Pool.prototype, 'run'), [...requestsFor(endpoint)]];
      for (const request of requests)
        assert.deepEqual(await answerOf(there, request), await answerOf(here, request));
      assert.equal(jobs.callCount, requests.length);
    });
  }

  it('is the same for a list of many pages', async () => {
    for (const method of ['GET', 'HEAD'])
      for (const url of ['/v1/primes?to=9e6', '/v1/factorials?to=600']) {
        const request = { method, url, headers: { 'x-request-id': 'a', 'if-none-match': '*' } };
        assert.deepEqual(await answerOf(there, request), await answerOf(here, request));
      }
  });

  it('is the same behind middleware that wraps res.json and res.send, and changes req.query', async () => {
    const hosts = [mounted(there), mounted(here)];
    for (const request of offloaded.flatMap((endpoint) => [...requestsFor(endpoint)].slice(0, 6))) {
      const sent = { ...request, url: `/tools${request.url}`, query: { ...request.query, token: 'secret' } };
      assert.deepEqual(await answerOf(hosts[0], sent), await answerOf(hosts[1], sent));
    }
    const { body } = await dispatch(hosts[0], '/tools/v1/primes/count?to=1e10&token=secret');
    assert.deepEqual(body, { data: { from: 0, to: 1e10, count: 455_052_511 } });
  });
});
