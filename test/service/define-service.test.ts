import express from 'express';
import mockery from 'mockery';
import assert from 'node:assert/strict';
import childProcess from 'node:child_process';
import sinon from 'sinon';
import { z } from 'zod';
import request from '../../fakes/supertest';
import { InvalidInputError, ThinrouteError } from '../../src/errors';
import { defineService, logFor, offload } from '../../src/service';
import { readSettings } from '../../src/service/settings/service-settings';

const BASE = { name: 'shop', version: '2.0.0', resources: [] };
const appOf = (definition, options = {}) =>
  defineService({ ...BASE, ...definition }).createApp({ logLevel: 'silent', ...options });
const sending = (path, ...handlers) => ({
  path,
  router: (dependencies) => express.Router().get('/', ...handlers, (_req, res) => res.json(dependencies)),
});

describe('defineService', () => {
  afterEach(() => sinon.restore());

  it('names the service in OpenAPI and on the docs page', async () => {
    const app = request(appOf({ name: '<shop>', description: 'Sells' }));
    const { body } = await app.get('/openapi.json');
    assert.deepEqual(body.info, { title: '<shop>', version: '2.0.0', description: 'Sells' });
    await app.get('/docs').expect(/<title>&#60;shop&#62; API/);
  });

  it("passes createApp's dependencies to the routers, and runs no start, stop, settings or worker", async () => {
    const spawn = sinon.spy(childProcess, 'spawn');
    const hooks = { start: sinon.spy(), stop: sinon.spy(), settings: z.object({ NEVER_SET: z.string() }) };
    const resources = [
      sending(
        '/a',
        offload(() => 100),
      ),
    ];
    for (const dependencies of [{ store: 'fake' }, undefined]) {
      const app = appOf({ ...hooks, resources }, { dependencies });
      await request(app)
        .get('/a')
        .expect(200, dependencies ?? {});
      await app.close();
    }
    for (const spy of [hooks.start, hooks.stop, spawn]) sinon.assert.notCalled(spy);
  });

  it('runs middleware once, after the guards, and not for the built-in routes', async () => {
    const first = sinon.spy((_req, _res, next) => next());
    const resources = [{ path: '/', router: () => express.Router() }, sending('/a')];
    const app = request(appOf({ resources, middleware: [first] }, { apiKeys: ['k'] }));
    await app.get('/a').expect(401);
    for (const path of ['/healthz', '/READYZ/', '/docs', '/docs/start.js', '/openapi.json'])
      await app.get(path).expect(200);
    sinon.assert.notCalled(first);
    await app.get('/a').auth('k', { type: 'bearer' }).expect(200);
    sinon.assert.calledOnce(first);
  });

  for (const [name, ready, status] of [
    ['returns nothing', async () => {}, 200],
    ['returns false, based on its dependencies', ({ isUp }) => isUp, 503],
    ['throws', sinon.stub().throws(new Error('secret')), 503],
    ['rejects', () => Promise.reject(new Error('secret')), 503],
    ['takes over 2 s @slow', () => new Promise(() => {}), 503],
  ]) {
    it(`responds to /readyz with ${status} if ready ${name}`, async () => {
      const app = request(appOf({ ready }, { dependencies: { isUp: false } }));
      const { text } = await app.get('/readyz').expect(status);
      assert.doesNotMatch(text, /secret/);
      await app.get('/healthz').expect(200);
    });
  }

  for (const [definition, message] of [
    [{ redy() {} }, /unknown key, "redy". Did you mean "ready"/],
    [{ version: undefined }, /needs "version"/],
    [{ resources: [sending('a')] }, /must start with "\/"/],
    [{ resources: [{ path: '/a', router: express.Router() }] }, /needs a function that gives its router/],
    [{ resources: [sending('/docs')] }, /route at \/docs, which is the service's own/],
    [{ resources: [sending('/a', offload(Number))] }, /needs "file/],
  ]) {
    it(`throws ${message}`, () => assert.throws(() => appOf(definition), message));
  }
});

describe('settings', () => {
  it('report a missing or empty variable by name', () => {
    const schema = z.object({ A: z.string(), B: z.coerce.number() });
    assert.throws(() => readSettings(schema, { B: '' }), { message: 'A is required; B is required' });
  });

  it("keep a value out of a schema's custom message", () => {
    const schema = z.object({ A: z.string().refine(() => false, { error: ({ input }) => `bad: ${input}` }) });
    assert.throws(() => readSettings(schema, { A: 'hunter2' }), { message: 'A: its value is not valid' });
  });

  it('may be strict and transformed', () => {
    const schema = z.strictObject({ A: z.string() }).transform(({ A }) => ({ a: A }));
    assert.deepEqual(readSettings(schema, { A: '1', PATH: '/' }), { a: '1' });
  });
});

describe('logFor', () => {
  it('is silent outside a service', () => assert.equal(logFor({}).level, 'silent'));
});

describe("a second copy of the core, from mockery's clean cache,", () => {
  let copy;
  before(() => {
    mockery.enable({ useCleanCache: true, warnOnUnregistered: false });
    copy = require('../../src/service');
    mockery.disable();
  });

  it('throws errors that are instances of our classes, and of no subclass', () => {
    class Mine extends InvalidInputError {}
    assert.notEqual(copy.defineService, defineService);
    assert.throws(
      () => copy.readParameters(z.strictObject({}), { params: { a: '1' }, query: {} }),
      (error) =>
        error instanceof InvalidInputError && error instanceof ThinrouteError && !(error instanceof Mine),
    );
    assert.ok(new Mine('a') instanceof Mine);
    assert.ok(!(new Error('a') instanceof ThinrouteError));
  });

  it("makes routers that work in the first copy's app", async () => {
    const body = z.object({ a: z.number() });
    const action = (req, res) => res.json(copy.readBody(body, req));
    const router = () => express.Router().post('/', copy.operation({ summary: 'A', body }), action);
    const app = request(appOf({ resources: [{ path: '/a', router }] }));
    await app.post('/a').send({ a: 1 }).expect(200, { a: 1 });
    await app
      .post('/a')
      .send({})
      .expect(400, /a is required/);
  });
});
