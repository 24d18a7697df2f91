// Runs in a new service that has the resource of 0.4.0's docs/resources.md, as test/integration/bookmarks.test.ts.
import assert from 'node:assert/strict';
import request from 'supertest';
import { service } from '../../src/app';

describe("the guide's bookmarks, over HTTP,", () => {
  const app = service.createApp({ corsOrigins: ['*'] });
  const ada = request.agent(app).set('X-Token', 'demo');
  const save = (url) => ada.post('/v1/bookmarks').send({ url });
  after(() => app.close());

  it('need a login', () =>
    request(app)
      .get('/v1/bookmarks')
      .expect(401, /"code":"unauthorized"/));

  it('are saved once', async () => {
    const { headers } = await save('https://a.example/').expect(201);
    await ada.get(headers.location).expect(200, /a\.example/);
    await save('https://a.example/').expect(409, /"code":"conflict"/);
  });

  it('keep a large body in this process', async () => {
    const url = `https://b.example/${'a'.repeat(50_000)}`;
    const { headers, body } = await save(url).expect(201);
    await ada.get(headers.location).expect(200, body);
  });

  it('are compared in a worker once there are many', async () => {
    for (let i = 1000; i < 1500; i++) await save(`https://a.example/${i}`);
    await ada.get('/v1/bookmarks/covered').expect(200, [{ id: 1, owner: 'ada', url: 'https://a.example/' }]);
    await ada.get('/metrics').expect(/^thinroute_job_wait_seconds_count 1$/m);
  });

  it('name their methods in Allow, for CORS and in the OpenAPI document', async () => {
    await ada.put('/v1/bookmarks').expect(405).expect('Allow', 'POST, GET, HEAD');
    await ada.options('/v1/bookmarks').expect('Access-Control-Allow-Methods', 'POST,GET,HEAD');
    const { paths } = (await ada.get('/openapi.json')).body;
    assert.deepEqual(Object.keys(paths['/v1/bookmarks']), ['post', 'get']);
  });
});
