import assert from 'node:assert/strict';
import request from '../../fakes/supertest';
import { createApp, SLOW, startService } from './fixture';

describe('errors', () => {
  let app;
  before(() => (app = createApp({ workers: 2 })));
  after(() => app.close());

  for (const [kind, status, code, detail] of [
    ['forbidden', 403, 'forbidden', 'Forbidden'],
    ['conflict', 409, 'conflict', 'that note exists'],
    ['ownCode', 409, 'email_taken', 'taken'],
    ['unexposed', 404, 'not_found', 'Not Found'],
    ['later', 503, 'service_unavailable', 'Service Unavailable'],
    ['server', 502, 'bad_gateway', 'Bad Gateway'],
    ['statusCode', 425, 'too_early', 'Too Early'],
    ['sdk', 401, 'unauthorized', 'Unauthorized'],
    ['httpClient', 500, 'internal_error', 'the request could not be completed'],
    ['upstream', 500, 'internal_error', 'the request could not be completed'],
    ['precondition', 412, 'precondition_failed', 'Precondition Failed'],
    ['uri', 500, 'internal_error', 'the request could not be completed'],
    ['text', 500, 'internal_error', 'the request could not be completed'],
  ]) {
    it(`${kind}: becomes a ${status}, in the main process and in a worker`, async () => {
      for (const cost of [0, SLOW]) {
        const { body } = await request(app)
          .get(`/v1/notes/errors/${kind}?cost=${cost}`)
          .expect(status)
          .expect('Content-Type', /problem\+json/);
        assert.deepEqual({ code: body.code, detail: body.detail }, { code, detail });
      }
    });
  }

  it('have their headers sent only if they have `expose`, also from a worker', async () => {
    for (const cost of [0, SLOW]) {
      const get = (kind) => request(app).get(`/v1/notes/errors/${kind}?cost=${cost}`);
      await get('conflict').expect('Location', '/v1/notes/1');
      await get('later').expect('Retry-After', '120');
      assert.equal((await get('sdk')).headers['set-cookie'], undefined);
    }
  });

  it('are logged with their message, cause and route if the response omits details', async () => {
    const server = await startService();
    const lines = [];
    for (const level of ['warn', 'error']) server.logger[level] = (line) => lines.push({ level, ...line });
    for (const cost of [0, SLOW]) {
      for (const kind of ['conflict', 'unexposed', 'sdk', 'later', 'caused', 'text'])
        await fetch(`${server.url}/v1/notes/errors/${kind}?cost=${cost}`);
      assert.doesNotMatch(JSON.stringify(lines), /session=/);
      const [sdk, later, caused, text, ...more] = lines.splice(0);
      assert.equal(more.length, 0);
      assert.equal(`${sdk.level} ${sdk.error.status} ${sdk.error.message}`, 'warn 401 bad key sk_secret');
      assert.equal(`${later.level} ${later.error.message}`, 'error later');
      assert.equal(caused.route, '/v1/notes/errors/:kind');
      assert.equal(caused.error.message, 'no such column');
      assert.equal(caused.error.cause.message, 'the cause');
      assert.match(caused.error.frames[0], /fixture.notes\.js:\d+/);
      assert.equal(text.error.message, 'boom');
    }
  });

  it("of a body parser keep that parser's status", async () => {
    const post = (body) => request(app).post('/v1/notes/parsed/json').type('json').send(body);
    await post('{').expect(400, /invalid_input/);
    await post(`"${'a'.repeat(200_000)}"`).expect(413, /body_too_large/);
  });

  it('are a 400 for a bad percent-escape in the path', () =>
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
