/* global it */
// explain.test.ts runs these, and each of them fails.
const assert = require('assert');
const express = require('express');
const { dispatch } = require('../../dist/fakes');
const request = require('../../dist/fakes/supertest');

let hanging;
const app = express()
  .set('env', 'test')
  .get('/hangs', (_req, res) => hanging(res))
  .get('/throws', () => {
    throw new RangeError('no such order');
  });
let release;

it('times out', async function () {
  const arrived = new Promise((resolve) => (hanging = resolve));
  const sent = request(app).get('/hangs').then();
  const res = await arrived;
  release = () => res.end();
  this.timeout(1);
  await sent;
  await request(app).get('/throws?late');
});

it('throws in a callback', (done) => {
  release();
  request(app)
    .get('/throws?uncaught')
    .end((_error, { status }) => setImmediate(() => done(assert.equal(status, 200))));
});

it('dispatches', async () => assert.equal((await dispatch(app, { url: '/throws?dispatch' })).status, 200));

it('expects', () => request(app).get('/throws?memory').expect(200));
