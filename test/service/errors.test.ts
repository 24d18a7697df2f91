import assert from 'node:assert/strict';
import request from '../../fakes/supertest';
import { createApp, SLOW } from './fixture';

describe('errors', () => {
  let app;
  before(() => (app = createApp({ workers: 2 })));
  after(() => app.close());

  for (const [kind, status, code, detail] of [
    ['forbidden', 403, 'forbidden', 'Forbidden'],
    ['conflict', 409, 'conflict', 'that note exists'],
    ['unexposed', 404, 'not_found', 'Not Found'],
    ['statusCode', 425, 'too_early', 'too early'],
    ['precondition', 412, 'precondition_failed', 'Precondition Failed'],
    ['server', 500, 'internal_error', 'the request could not be completed'],
    ['uri', 500, 'internal_error', 'the request could not be completed'],
  ]) {
    it(`${kind}: becomes a ${status}, here and in a worker`, async () => {
      for (const cost of [0, SLOW]) {
        const { body } = await request(app)
          .get(`/v1/notes/errors/${kind}?cost=${cost}`)
          .expect(status)
          .expect('Content-Type', /problem\+json/);
        assert.deepEqual({ code: body.code, detail: body.detail }, { code, detail });
      }
    });
  }

  it('bring their headers, from a worker too', async () => {
    for (const cost of [0, SLOW])
      await request(app).get(`/v1/notes/errors/conflict?cost=${cost}`).expect('Location', '/v1/notes/1');
  });

  it("of a body parser keep that parser's status", async () => {
    const post = (body) => request(app).post('/v1/notes/parsed/json').type('json').send(body);
    await post('{').expect(400, /invalid_input/);
    await post(`"${'a'.repeat(200_000)}"`).expect(413, /body_too_large/);
  });

  it('blame the path for a bad percent-escape', () =>
    request(app)
      .get('/v1/notes/%E0%A4%A')
      .expect(400, /percent-escape/));

  it("name the field in zod's own messages", async () => {
    const { body } = await request(app)
      .post('/v1/notes')
      .send({ stars: 0, title: 'a', link: 'x' })
      .expect(400);
    assert.equal(
      body.detail,
      'stars must be at least 1; title must have a length of at least 2; link: Invalid URL',
    );
  });

  it('give no example of a missing parameter where the route has none', async () => {
    const { body } = await request(app).get('/v1/notes/errors//').expect(400);
    assert.equal(body.detail, 'kind is empty: give it in the path');
  });

  it('name the methods of a path in Allow', () =>
    request(app).put('/v1/notes').expect(405).expect('Allow', 'GET, HEAD, POST'));
});
