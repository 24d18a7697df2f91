import express from 'express';
import assert from 'node:assert/strict';
import { EventEmitter } from 'node:events';
import { Readable } from 'node:stream';
import sinon from 'sinon';
import request from '../../fakes/supertest';
import { BufferBudget, Lease } from '../../src/service/workers/buffer-budget';
import { CURSOR, KIND } from '../../src/service/workers/protocol';
import { Relay } from '../../src/service/workers/relay';
import { packThrown } from '../../src/service/workers/thrown';
import { useFakeClock } from './fake-workers';

const CHUNK_BYTES = 2 ** 16;
const PAGE_BYTES = 16 * CHUNK_BYTES;
const PAGES = 5;

function workerResponse(chunks, headers = {}, statusCode = 200) {
  headers = { ...headers, 'content-length': String(Buffer.concat(chunks).length) };
  return Object.assign(Readable.from(chunks), {
    statusCode,
    headers,
    rawHeaders: Object.entries(headers).flat(),
  });
}

/** Each chunk of the list is filled with its own number, so a lost or repeated chunk is detected. */
const chunksOf = (page) => Array.from({ length: 16 }, (_, i) => Buffer.alloc(CHUNK_BYTES, 16 * page + i));
const pageAt = ({ cursor = 0 }) =>
  workerResponse(chunksOf(cursor), cursor + 1 < PAGES ? { [CURSOR]: String(cursor + 1) } : {});
const WHOLE_LIST = Buffer.concat(Array.from({ length: PAGES }, (_, page) => chunksOf(page)).flat());

/** Starts a relay whose worker is the function `respond`. The client reads nothing while `res.isStalled` is set. */
function relay(respond, budget = new BufferBudget(100 * PAGE_BYTES), isStalled = false, upload = []) {
  const written = [];
  const methods = ['status', 'setHeader', 'json', 'send', 'end'].map((name) => [name, sinon.spy()]);
  const res = Object.assign(new EventEmitter(), Object.fromEntries(methods), {
    req: { method: 'GET' },
    isStalled,
    write: (chunk) => written.push(chunk) && !res.isStalled,
    resumeReading: () => Object.assign(res, { isStalled: false }).emit('drain'),
  });
  const pool = { run: sinon.spy(async (task, _client, read) => read(await respond(task))) };
  const lease = new Lease(budget);
  lease.grow(Buffer.concat(upload).length);
  const done = new Relay({ body: upload }, res, pool, lease).run();
  return { res, pool, budget, done, hasWholeList: () => Buffer.concat(written).equals(WHOLE_LIST) };
}

describe('Relay, in an Express app,', () => {
  it("adds a worker's cookies to those that middleware has set", async () => {
    const fromWorker = workerResponse([], { 'set-cookie': ['theme=dark', 'lang=en'] });
    const pool = { run: (_task, _client, read) => Promise.resolve(fromWorker).then(read) };
    const app = express().use((_req, res, next) => {
      res.cookie('session', '1');
      return new Relay({ body: [] }, res, pool, new Lease(new BufferBudget(PAGE_BYTES))).run(next);
    });
    const { headers } = await request(app).get('/').expect(200);
    assert.deepEqual(headers['set-cookie'], ['session=1; Path=/', 'theme=dark', 'lang=en']);
  });
});

describe('Relay', () => {
  const tick = useFakeClock();

  it("sends a worker's status, headers and body", async () => {
    const { res, done } = relay(() =>
      workerResponse([Buffer.from('hi')], { 'content-type': 'text/plain' }, 201),
    );
    await done;
    assert.deepEqual(res.status.args, [[201]]);
    assert.deepEqual(res.setHeader.args, [['content-type', 'text/plain']]);
    assert.deepEqual(res.send.args, [[Buffer.from('hi')]]);
  });

  it('calls res.json where the action did', async () => {
    const { res, done } = relay(() => workerResponse([Buffer.from('{"a":1}')], { [KIND]: 'json' }));
    await done;
    assert.deepEqual(res.json.args, [[{ a: 1 }]]);
  });

  it("frees the request body as soon as the worker's response starts", async () => {
    const { budget, done } = relay(() => workerResponse([Buffer.from('hi')]), undefined, false, chunksOf(0));
    await done;
    assert.equal(budget.used, 'hi'.length);
  });

  it('throws what the action threw', async () => {
    const error = Object.assign(new RangeError('no', { cause: 7 }), { code: 'E_NO', details: { a: [1] } });
    const { done } = relay(() => workerResponse([packThrown(error)], { [KIND]: 'error' }));
    await assert.rejects(done, {
      name: 'RangeError',
      message: 'no',
      code: 'E_NO',
      details: { a: [1] },
      cause: 7,
      stack: error.stack,
    });
    await assert.rejects(done, RangeError);
  });

  it('fails with overloaded if the budget has no room for the response', async () => {
    const budget = new BufferBudget(2 * PAGE_BYTES);
    new Lease(budget).grow(2 * PAGE_BYTES);
    await assert.rejects(relay(pageAt, budget).done, { code: 'overloaded' });
  });

  it('streams every page once, and frees all its memory', async () => {
    const { pool, budget, done, hasWholeList } = relay(pageAt);
    await done;
    assert.ok(hasWholeList());
    assert.deepEqual(pool.run.callCount, PAGES);
    assert.equal(budget.used, 0);
  });

  it('gives the later pages their cursors, so that the pool does not reject them', async () => {
    const { pool, done } = relay(pageAt);
    await done;
    assert.deepEqual(
      pool.run.args.map(([task]) => task.cursor),
      [undefined, 1, 2, 3, 4],
    );
  });

  it('keeps only one page ahead of a stalled reader', async () => {
    const { budget } = relay(pageAt, undefined, true);
    await tick(1000);
    assert.equal(budget.used, 2 * PAGE_BYTES);
  });

  it("gives a stalled reader's memory to an active one, and sends both lists in full", async () => {
    const budget = new BufferBudget(2 * PAGE_BYTES);
    const stalled = relay(pageAt, budget, true);
    await tick(1000);
    const moving = relay(pageAt, budget);
    await moving.done;
    assert.ok(moving.hasWholeList());
    stalled.res.resumeReading();
    await stalled.done;
    assert.ok(stalled.hasWholeList());
    assert.equal(budget.used, 0);
  });

  it('waits for room once a stream has begun', async () => {
    const budget = new BufferBudget(3 * PAGE_BYTES);
    const other = new Lease(budget);
    const { res, done, hasWholeList } = relay(pageAt, budget, true);
    await tick(1000);
    other.grow(3 * PAGE_BYTES);
    res.resumeReading();
    await tick(1000);
    assert.equal(res.end.called, false);
    other.end();
    await done;
    assert.ok(hasWholeList());
  });

  it('fails a stream whose later page fails, and does not end it as if it were complete', async () => {
    const { res, done } = relay((task) => (task.cursor ? Promise.reject(new Error('died')) : pageAt(task)));
    await assert.rejects(done, /died/);
    assert.equal(res.end.called, false);
  });
});
