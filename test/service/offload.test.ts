import express from 'express';
import assert from 'node:assert/strict';
import sinon from 'sinon';
import { endpointsOf } from '../../dist/src/service/operations/endpoints';
import { offload } from '../../dist/src/service/operations/offload';
import request from '../../fakes/supertest';
import { createApp, SLOW } from './fixture';
import { Notes, users } from './fixture/notes';

describe('offload', () => {
  let app;
  before(() => (app = createApp({ workers: 2 })));
  beforeEach(() => users.set('t', { name: 'Ada', logins: 0 }));
  afterEach(() => sinon.restore());
  after(() => app.close());

  const asAda = (path, cost) =>
    request(app).get(`/v1/notes/teams/red${path}`).query({ cost }).set('X-Token', 't');

  it("runs middleware once, in the main process, and passes its results to a nested router's action", async () => {
    const { body: light } = await asAda('/me/a%20b', 0).expect(200);
    const { body: heavy } = await asAda('/me/a%20b', SLOW).expect(200);
    assert.equal(users.get('t').logins, 2);
    assert.notEqual(heavy.pid, process.pid);
    assert.deepEqual({ ...heavy, pid: process.pid }, light);
    assert.deepEqual(heavy.params, { team: 'red', part: 'a b' });
  });

  it('fails loudly if the action reads a local that is not plain data', async () => {
    await asAda('/store', 0).expect(200, '"real"');
    await asAda('/store', SLOW).expect(500);
  });

  const long = 'a'.repeat(20_000);
  for (const [parser, type, sent, parsed] of [
    ['json', 'json', JSON.stringify({ long }), { long }],
    ['urlencoded', 'form', `long=${long}`, { long }],
    ['text', 'text', long, long],
    ['raw', 'application/octet-stream', long, Buffer.from(long).toJSON()],
  ]) {
    it(`passes the body that express.${parser}() has read to the worker`, async () => {
      const { body } = await request(app)
        .post(`/v1/notes/parsed/${parser}`)
        .type(type)
        .send(sent)
        .expect(200);
      assert.notEqual(body.pid, process.pid);
      assert.deepEqual(body.body, parsed);
    });
  }

  it('goes on to the next route if the action calls next()', () =>
    request(app).get(`/v1/notes/passed?cost=${SLOW}`).expect(404));

  it('omits a header value from a host app that is not a string', () => {
    const addSession = (req, _res, next) => {
      req.headers.session = { save() {} };
      next();
    };
    return request(express().use(addSession, app)).get(`/v1/job?cost=${SLOW}`).expect(200);
  });

  it("omits a host app's locals that cannot be copied", async () => {
    const throwing = {
      get user() {
        throw new Error('not logged in');
      },
    };
    const addLocals = async (req, res, next) => {
      res.locals.module = await import('node:path');
      res.locals.nested = { throwing };
      res.locals.list = (function () {
        // eslint-disable-next-line prefer-rest-params
        return arguments;
      })();
      for (const holder of [req, res.locals])
        Object.defineProperties(holder, Object.getOwnPropertyDescriptors(throwing));
      next();
    };
    await request(express().use(addLocals, app)).get(`/v1/job?cost=${SLOW}`).expect(200);
  });

  it('runs the action in the main process while a static or an instance method is stubbed', async () => {
    const show = () => request(app).get(`/v1/notes/1?cost=${SLOW}`);
    sinon.stub(Notes, 'count').returns(2);
    await show().expect([2, 'real']);
    sinon.restore();
    sinon.stub(Notes.prototype, 'first').returns('stub');
    await show().expect([1, 'stub']);
  });

  it('throws for middleware between itself and the action, which a heavy request would skip', () => {
    const pass = (_req, _res, next) => next();
    const router = express.Router().get('/a', offload(Number), pass, pass);
    assert.throws(
      () => endpointsOf([{ path: '/v1', router }]),
      /get \/v1\/a: offload must stand right before/,
    );
  });
});
