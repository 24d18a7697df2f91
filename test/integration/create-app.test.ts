import compression from 'compression';
import express from 'express';
import assert from 'node:assert/strict';
import childProcess from 'node:child_process';
import { brotliCompressSync } from 'node:zlib';
import sinon from 'sinon';
import request from '../../fakes/supertest';
import { Factorial, Ini } from '../../src';
import { createApp } from '../../src/create-app';
import { LogOutput } from '../../src/service/monitoring/log-output';
import { queueFor } from '../../src/service/workers/queues';
import { Pool } from '../../src/service/workers/pool';
import { until } from '../support/server-process';

/** Each match reads all the rest of the text, so this outlasts any test. */
const ENDLESS = JSON.stringify({ text: 'a'.repeat(2e6), pattern: '(a*b)?', limit: 1e6 });

describe('createApp', () => {
  let spawn;
  beforeEach(() => (spawn = sinon.spy(childProcess, 'spawn')));
  afterEach(() => sinon.restore());

  it('applies a stub once, whatever the size of the input or the result', async () => {
    const app = request(createApp({ checkResponses: false }));
    const parse = sinon.stub(Ini, 'parse').returns({ data: 'x'.repeat(50_000) });
    for (const file of ['a=1', 'a=1\n'.repeat(100_000)])
      await app
        .post('/v1/ini/parse')
        .send(file)
        .expect(200, { data: 'x'.repeat(50_000) });
    sinon.assert.calledTwice(parse);
  });

  it('applies a stub that was made before the app, and uses its workers again once that is restored', async () => {
    const decimal = sinon.stub(Factorial, 'decimal').returns('7');
    const app = createApp();
    await request(app).get('/v1/factorial/1e6').expect(200, { n: 1e6, digits: 1, value: '7' });
    decimal.restore();
    await request(app)
      .get('/v1/factorial/20000')
      .expect(200, /"digits":77338/);
    sinon.assert.called(spawn);
    await app.close();
  });

  it('starts no process with workers: 0, and has no deadline', async () => {
    const app = request(createApp({ workers: 0, deadlineMs: 1 }));
    await app.get('/v1/primes/count?to=1e9').expect(200, /50847534/);
    assert.equal((await app.get('/v1/primes?to=5e6')).body.primes.length, 348_513);
    sinon.assert.notCalled(spawn);
  });

  it('starts no process for everyday small requests', async () => {
    const app = request(createApp({ rulesDir: 'docs/rules' }));
    for (const path of ['primes?to=1e5', 'factorials?to=201', 'factorial/1000', 'primes/check/1e30'])
      await app.get(`/v1/${path}`).expect(200);
    await app.post('/v1/ini/parse').send('key=value\n'.repeat(100)).expect(200);
    await app.post('/v1/ini/parse?encoding=shift_jis').send('a=1\n').expect(200);
    await app.post('/v1/ini/parse').set('Content-Encoding', 'br').send(brotliCompressSync('a=1')).expect(200);
    await app.post('/v1/text/find').send({ text: 'room 12', pattern: '[0-9]+' }).expect(200);
    await app.post('/v1/text/find').send({ text: 'Zoë', literal: 'Ë', flags: 'i' }).expect(200);
    await app
      .post('/v1/match')
      .send({ cases: [{ when: { a: { $prefix: 'a' } } }], value: {} })
      .expect(200);
    await app.post('/v1/rules/webhooks').send({ type: 'invoice.paid' }).expect(200);
    sinon.assert.notCalled(spawn);
  });

  it('has no worker left once close() resolves, and fails a job that was running', async () => {
    const app = createApp({ workers: 1 });
    const response = request(app)
      .post('/v1/text/find')
      .send(ENDLESS)
      .expect(503, /shutting_down/)
      .then();
    await until(() => spawn.called);
    await app.close();
    assert.deepEqual(new Set(spawn.returnValues.map(({ signalCode }) => signalCode)), new Set(['SIGKILL']));
    await response;
  });

  it('streams a long list behind compression with no warning about listeners @slow', async () => {
    const warn = sinon.spy(process, 'emitWarning');
    const app = createApp();
    const { body } = await request(express().use(compression({ level: 1 }), app))
      .get('/v1/primes?to=3e7')
      .expect('Content-Encoding', 'gzip');
    assert.equal(body.primes.length, 1_857_859);
    sinon.assert.notCalled(warn);
    await app.close();
  });

  it('works under a prefix, behind a host that has parsed the body', async () => {
    const host = express().use(express.json()).use('/tools', createApp());
    await request(host)
      .post('/tools/v1/person')
      .send({ name: 'Ada', age: 22 })
      .expect(200, { name: 'Ada', age: 22 });
    const text = `${'a'.repeat(50_000)}7`;
    await request(host)
      .post('/tools/v1/text/numbers')
      .send({ text })
      .expect(200, /"index":50000/);
    await request(host).get('/tools/v1/person').expect(405);
  });

  it('sends a pattern or regular expression with no cost bound to the quick queue', async () => {
    const app = createApp({ workers: 2 });
    const jobs = sinon.spy(Pool.prototype, 'run');
    const requests = [
      ['text/find', { text: 'a', pattern: '\\p{L}' }],
      ['match', { cases: [{ when: [{ $not: { $regex: 'a' } }] }], value: 1 }],
      ['match', { cases: [{ when: { a: [1] } }], syntax: ' EventBridge', value: 1 }],
      ['match/check', { cases: [{ when: { a: 1 } }], syntax: 'mongo' }],
      ['match/check', { cases: [{ when: { $regex: 'a' } }] }],
    ];
    for (const [path, body] of requests) await request(app).post(`/v1/${path}`).send(body).expect(200);
    assert.deepEqual(
      jobs.args.map(([{ cost }]) => queueFor(cost)),
      requests.map(() => 'quick'),
    );
    await request(app)
      .post('/v1/text/find')
      .send({ text: '', pattern: '(?:){3000000}' })
      .expect(422, /500 MB/);
    await app.close();
  });

  it("copies none of a host app's data to a worker @slow", async () => {
    const app = createApp({ workers: 1 });
    const read = sinon.stub().returns('secret');
    const addLocals = (req, res, next) => {
      for (const holder of [req, res.locals])
        Object.defineProperty(holder, 'user', { get: read, enumerable: true });
      next();
    };
    await request(express().use(addLocals, app)).get('/v1/factorial/20000').expect(200);
    sinon.assert.called(spawn);
    sinon.assert.notCalled(read);
    await app.close();
  });

  it('logs no message of an unexpected error, unless it is told to', async () => {
    sinon.stub(Factorial, 'decimal').throws(new Error('secret', { cause: new Error('secret') }));
    const logOf = async (options) => {
      const write = sinon.stub(LogOutput.prototype, 'write');
      await request(createApp(options)).get('/v1/factorial/5').expect(500);
      write.restore();
      return write.args.join('');
    };
    assert.match(await logOf({}), /^(?!.*secret).*unexpected error/);
    assert.match(await logOf({ logErrorMessages: true }), /"message":"secret"/);
  });

  it('enforces maxBodyBytes when the host has parsed the body', async () => {
    const host = express().use(express.json(), createApp({ maxBodyBytes: 1000 }));
    await request(host)
      .post('/v1/text/numbers')
      .send({ text: 'a'.repeat(2000) })
      .expect(413);
    const chunked = request(host).post('/v1/text/numbers').type('json');
    chunked.write(JSON.stringify({ text: 'a'.repeat(2000) }));
    await chunked.expect(413);
  });
});
