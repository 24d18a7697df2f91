import express from 'express';
import iconv from 'iconv-lite';
import assert from 'node:assert/strict';
import { brotliCompressSync, deflateSync, gzipSync } from 'node:zlib';
import sinon from 'sinon';
import { dispatch } from '../../fakes';
import { endpointsOf } from '../../src/service/operations/endpoints';
import { runnerOf } from '../../src/service/operations/runner';
import { createApp } from '../../src/create-app';
import { Pool } from '../../src/service/workers/pool';
import { endpoints, exampleOptions, exampleRequest } from '../support/examples';

const COMPRESSIONS = {
  identity: (bytes) => bytes,
  gzip: gzipSync,
  deflate: deflateSync,
  br: brotliCompressSync,
};

/** An app that sends every request which reaches an `offload` to a worker, however small. */
function alwaysOffloading(onOffload) {
  const app = createApp({ ...exampleOptions, workers: 2 });
  const layers = endpointsOf([{ path: '/', router: app.router }]).flatMap(({ route }) => route.stack);
  for (const layer of layers.filter(({ handle }) => handle.costOf)) {
    layer.handle = (req, res, next) => {
      onOffload();
      return runnerOf(res).runHeavyAction(req, res, next, 2);
    };
  }
  return app;
}

/** A host with middleware and settings of its own. */
function mounted(app) {
  const wrapJson = (req, res, next) => {
    const json = res.json.bind(res);
    const send = res.send.bind(res);
    res.json = (data) => json({ data });
    res.send = (body) => send.call(res.set('X-Sent', typeof body).vary('Cookie'), body);
    const query = Object.entries(req.query).filter(([name]) => name !== 'token');
    Object.defineProperty(req, 'query', { value: Object.fromEntries(query) });
    next();
  };
  return express().set('json spaces', 2).use(wrapJson).use('/tools', app);
}

/** The route's example, and variations of it that are good and bad. */
function* requestsFor(endpoint) {
  const example = exampleRequest(endpoint);
  const body = example.body && JSON.stringify(example.body).replace('Ada', 'Zoë');
  const type = body && { 'content-type': 'application/json' };
  const request = (headers, more) => ({
    ...example,
    body,
    headers: { 'x-request-id': 'a', ...example.headers, ...headers },
    ...more,
  });
  yield request(type);
  for (const accept of ['*/*', 'application/json', 'text/plain', 'image/png']) yield request({ accept });
  yield request({}, { query: { ...example.query, unknown: 1 } });
  if (!body) return yield* [request({ 'if-none-match': '*' }), request({}, { method: 'HEAD' })];
  yield request({}, { body: '{"broken' });
  for (const charset of ['utf-8', 'utf-16le', 'windows-1252', 'shift_jis', 'unheard-of']) {
    for (const [name, compress] of Object.entries(COMPRESSIONS)) {
      const bytes = compress(iconv.encode(body, iconv.encodingExists(charset) ? charset : 'utf-8'));
      const headers = { 'content-type': `application/json; charset=${charset}`, 'content-encoding': name };
      yield request(headers, { body: bytes });
    }
  }
}

async function responseOf(app, request) {
  const { status, headers, text } = await dispatch(app, { ...request, timeoutMs: 20_000 });
  return { request, status, headers: { ...headers, date: undefined }, text };
}

describe('a response from a worker is the same as one from this process', () => {
  let offloads = 0;
  let local, offloading, hostOfLocal, hostOfOffloading;
  before(() => {
    local = createApp({ ...exampleOptions, workers: 0 });
    offloading = alwaysOffloading(() => offloads++);
    hostOfLocal = mounted(local);
    hostOfOffloading = mounted(offloading);
  });
  after(() => offloading.close());
  afterEach(() => sinon.restore());

  /** A route's example may use what the examples of the routes before it have made. */
  async function sendExamples(earlier) {
    for (const endpoint of earlier.filter(({ description, method }) => description && method !== 'get'))
      for (const app of [local, offloading]) await responseOf(app, exampleRequest(endpoint));
  }

  const heavy = endpoints.filter(({ heavyAction }) => heavyAction);
  it('has offloaded routes to compare', () => assert.ok(heavy.length > 0));

  heavy.forEach((endpoint, i) => {
    it(`for ${endpoint.method} ${endpoint.path}, also behind a host that changes requests and responses`, async () => {
      await sendExamples(endpoints.slice(endpoints.indexOf(heavy[i - 1]) + 1, endpoints.indexOf(endpoint)));
      const jobs = sinon.spy(Pool.prototype, 'run');
      offloads = 0;

      const requests = [...requestsFor(endpoint)];
      for (const request of requests)
        assert.deepEqual(await responseOf(offloading, request), await responseOf(local, request));
      for (const request of requests.slice(0, 7)) {
        const sent = {
          ...request,
          url: `/tools${request.url}`,
          query: { ...request.query, token: 'secret' },
        };
        assert.deepEqual(await responseOf(hostOfOffloading, sent), await responseOf(hostOfLocal, sent));
      }
      assert.ok(offloads > 0, 'the example never reached offload');
      assert.ok(jobs.callCount >= offloads);
    });
  });
});
