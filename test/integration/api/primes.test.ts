import assert from 'node:assert/strict';
import { createApp } from '../../../src/create-app';
import { describeBothWays } from '../../support/both-ways';
import { curlLike, itRespondsWithProblems } from '../../support/problems';
import { itSendsTextOnRequest } from '../../support/text-responses';

const app = createApp({ maxBodyBytes: 100_000 });
after(() => app.close());

describeBothWays('the primes routes', (request) => {
  const { get } = curlLike(request, app);

  itRespondsWithProblems([
    ['a negative number', () => get('/v1/primes?to=-1'), 400, 'invalid_input', /negative/],
    ['too wide a count', () => get('/v1/primes/count?to=2e14'), 422, 'limit_exceeded', /100000000000000/],
    ['a repeated parameter', () => get('/v1/primes?to=1&to=2'), 400, 'invalid_input', /more than once/],
    ['a backwards range', () => get('/v1/primes?from=3&to=2'), 400, 'invalid_input', /greater than/],
    ['too wide a range', () => get('/v1/primes?to=10000000001'), 422, 'limit_exceeded', /10000000000/],
    ['too many digits', () => get('/v1/primes/check/1e1300'), 422, 'limit_exceeded', /1300 digits/],
  ]);

  it('responds to HEAD on a streamed list from a worker', async () => {
    await request(app).head('/v1/primes?to=1e10').expect(200).expect('Content-Type', /json/);
  });

  itSendsTextOnRequest(get, { '/v1/primes?to=5': '2\n3\n5\n', '/v1/primes?to=1': '' });

  it('streams a list from the workers, and pages through the same primes @slow', async () => {
    const { body } = await get('/v1/primes?to=1e7');
    let paged = [];
    for (let next = 0; next !== null;) {
      const page = (await get(`/v1/primes?from=${next}&to=1e7&limit=300000`)).body;
      paged = paged.concat(page.primes);
      next = page.next;
    }
    assert.equal(body.count, 664_579);
    assert.deepEqual(paged, body.primes);
  });
});
