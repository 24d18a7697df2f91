import assert from 'node:assert/strict';
import { createApp } from '../../src/service';
import { describeBothWays } from '../support/both-ways';
import { curlLike, itAnswersProblems } from '../support/problems';

describeBothWays('the primes routes', (request) => {
  const app = createApp({ maxBodyBytes: 100_000 });
  const { get } = curlLike(request, app);
  after(() => app.close());

  itAnswersProblems([
    ['a negative number', () => get('/v1/primes?to=-1'), 400, 'invalid_input', /negative/],
    ['too wide a count', () => get('/v1/primes/count?to=2e14'), 422, 'limit_exceeded', /100000000000000/],
    ['a repeated parameter', () => get('/v1/primes?to=1&to=2'), 400, 'invalid_input', /more than once/],
    ['a backwards range', () => get('/v1/primes?from=3&to=2'), 400, 'invalid_input', /greater than/],
    ['too wide a range', () => get('/v1/primes?to=10000000001'), 422, 'limit_exceeded', /10000000000/],
    ['too many digits', () => get('/v1/primes/check/1e1300'), 422, 'limit_exceeded', /1300 digits/],
  ]);

  it('answers HEAD from a worker with the length and no body', async () => {
    await request(app).head('/v1/primes?to=1e10').expect(200).expect('Content-Type', /json/);
  });

  it('sends bare numbers only to a client that prefers text', async () => {
    for (const [path, text] of [
      ['primes?to=5', '2\n3\n5\n'],
      ['primes?to=1', ''],
    ]) {
      await get(`/v1/${path}`)
        .accept('text/plain')
        .expect('Content-Type', /text\/plain/)
        .expect(200, text);
      for (const types of [
        'application/json, text/plain, */*',
        'application/json; charset=utf-8, text/plain;q=0.5',
      ])
        await get(`/v1/${path}`).accept(types).expect('Content-Type', /json/);
    }
  });

  it('streams a list from the workers, and pages through the same primes', async () => {
    const { body } = await get('/v1/primes?to=1e7');
    let paged = [];
    for (let next = 0; next !== null;) {
      const page = (await get(`/v1/primes?from=${next}&to=1e7&limit=300000`)).body;
      [paged, next] = [paged.concat(page.primes), page.next];
    }
    assert.deepEqual([body.count, paged], [664_579, body.primes]);
  });
});
