/* global it, describe */
const assert = require('assert');
const request = require('supertest');
const createApp = require('./app');
const createNestApp = require('./nest-app');

it('passes', () => request(createApp()).get('/orders?passes'));

it('fails after two requests', async () => {
  await request(createApp()).get('/orders?earlier');
  await request(createApp()).get('/users/quiet');
  const { status } = await request(createApp()).delete('/users/last');
  assert.equal(status, 200);
});

it('fails with a callback', (done) => {
  // Vitest passes its context, and no callback.
  if (done.task) return;
  request(createApp()).get('/callback').expect(200, done);
});

it('fails on NestJS', async () => {
  const app = await createNestApp();
  const { status } = await request(app.getHttpServer()).put('/api/cats');
  await app.close();
  assert.equal(status, 200);
});

describe('side by side', () => {
  const concurrently = it.concurrent ?? it;
  concurrently('one fails', async () => {
    const { status } = await request(createApp()).get('/users/own');
    assert.equal(status, 201);
  });
  concurrently('the other passes', async () => {
    for (let i = 0; i < 5; i++) await request(createApp()).get('/orders?other');
  });
});
