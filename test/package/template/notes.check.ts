// Runs in a copy of the project that has the example resource, as test/integration/notes.check.ts.
import assert from 'node:assert/strict';
import request from 'supertest';
import { createApp } from '../../src/service';

describe('notes, as an ordinary route', () => {
  const app = request(createApp({ corsOrigins: ['*'] }));

  it('keeps a large body in this process', async () => {
    const text = 'a'.repeat(50_000);
    await app.put('/v1/notes/long').send({ text }).expect(200);
    await app.get('/v1/notes/long').expect(200, { text });
  });

  it('names all its methods in Allow', () =>
    app.post('/v1/notes/a').expect(405).expect('Allow', 'PUT, GET, HEAD, DELETE'));

  it('names all its methods for CORS', () =>
    app
      .options('/v1/notes/a')
      .set('Origin', 'https://example.org')
      .expect('Access-Control-Allow-Methods', 'GET,HEAD,POST,PUT,DELETE'));

  it('names all its methods in the OpenAPI document', async () => {
    const { paths } = (await app.get('/openapi.json')).body;
    assert.deepEqual(Object.keys(paths['/v1/notes/{id}']), ['put', 'get', 'delete']);
  });
});
