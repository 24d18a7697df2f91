import assert from 'node:assert/strict';
import sinon from 'sinon';
import { describeBothWays } from '../support/both-ways';
import { whenTestEnds } from '../support/clean-up';
import { createApp } from './fixture';

describeBothWays('guards', (request) => {
  it('sends security headers, and no CORS or rate-limit headers until configured', async () => {
    const { headers } = await request(createApp()).get('/v1/job').set('Origin', 'https://example.org');
    assert.equal(headers['x-content-type-options'], 'nosniff');
    assert.match(headers['content-security-policy'], /default-src 'none'/);
    assert.deepEqual(
      Object.keys(headers).filter((name) => /access-control|ratelimit|powered/.test(name)),
      [],
    );
  });

  it('requires a key on all of /v1 and /metrics, however the path is spelled', async () => {
    const app = request(createApp({ apiKeys: ['one', 'two'] }));
    for (const path of ['/v1/job', '/V1/Job', '/v1/nothing', '/metrics', '/METRICS/']) {
      for (const header of ['', 'Bearer', 'Bearer on', 'Basic one']) {
        await app.get(path).set('Authorization', header).expect(401).expect('WWW-Authenticate', 'Bearer');
      }
    }
    await app.get('/v1/job').set('Authorization', 'bearer two').expect(200);
    for (const path of ['/healthz', '/readyz', '/docs', '/openapi.json']) await app.get(path).expect(200);
  });

  it('limits the rate per client, and trusts X-Forwarded-For only with trustProxy', async () => {
    for (const [trustProxy, second] of [
      [false, 429],
      [1, 200],
    ]) {
      const app = request(createApp({ rateLimitPerMinute: 1, trustProxy }));
      const from = (client) => app.get('/v1/job').set('X-Forwarded-For', client);
      await from('192.0.2.1').expect(200);
      await from('192.0.2.2').expect(second);
      await from('192.0.2.1')
        .expect(429, /rate_limited/)
        .expect('Retry-After', /^\d+$/);
      await app.get('/healthz').expect(200);
    }
  });

  it('resets the rate limit after a minute, and counts down to that in Retry-After', async () => {
    const clock = sinon.useFakeTimers({ toFake: ['Date'] });
    whenTestEnds(() => clock.restore());
    const app = request(createApp({ rateLimitPerMinute: 1 }));
    await app.get('/v1/job').expect(200);
    await app.get('/v1/job').expect(429).expect('Retry-After', '60');
    clock.tick(59_000);
    await app.get('/v1/job').expect(429).expect('Retry-After', '1');
    clock.tick(1000);
    await app.get('/v1/job').expect(200);
  });

  it('counts a client once, whatever its port or its place in an IPv6 /56', async () => {
    const app = request(createApp({ rateLimitPerMinute: 1, trustProxy: 1 }));
    const clients = {
      '192.0.2.1:1': 200,
      '192.0.2.1:2': 429,
      '::ffff:192.0.2.1': 429,
      '2001:db8:0:1::1': 200,
      '[2001:db8:0:ff::2]:5': 429,
      '2001:db8:0:100::1': 200,
    };
    for (const [client, status] of Object.entries(clients))
      await app.get('/v1/job').set('X-Forwarded-For', client).expect(status);
  });

  it('rate-limits wrong keys at /metrics, but not a scraper with the right key', async () => {
    const app = request(createApp({ rateLimitPerMinute: 2, apiKeys: ['one'] }));
    const keys = ['one', 'one', 'one', 'a', 'b', 'c', 'one'];
    const statuses = [];
    for (const key of keys) statuses.push((await app.get('/metrics').auth(key, { type: 'bearer' })).status);
    assert.deepEqual(statuses, [200, 200, 200, 401, 401, 429, 429]);
    await app.get('/v1/job').expect(429);
  });

  it('counts wrong keys across all routes, so that /metrics does not reveal the right one', async () => {
    const app = request(createApp({ rateLimitPerMinute: 2, apiKeys: ['one'] }));
    for (const key of ['a', 'b']) await app.get('/v1/job').auth(key, { type: 'bearer' }).expect(401);
    for (const key of ['one', 'c']) await app.get('/metrics').auth(key, { type: 'bearer' }).expect(429);
  });

  it('serves /metrics to a scraper with the right key, even if its address is over the rate limit', async () => {
    const app = request(createApp({ rateLimitPerMinute: 1, apiKeys: ['one'] }));
    const get = (path) => app.get(path).auth('one', { type: 'bearer' });
    await get('/v1/job').expect(200);
    await get('/v1/job').expect(429);
    await get('/metrics').expect(200);
  });

  for (const [given, sent] of [
    ['https://a.example:443', 'https://a.example'],
    ['HTTP://Bücher.example:8080/', 'http://xn--bcher-kva.example:8080'],
    ['capacitor://localhost', 'capacitor://localhost'],
  ]) {
    it(`normalizes the origin ${given} to the form that a browser sends`, () =>
      request(createApp({ corsOrigins: [given] }))
        .get('/v1/job')
        .set('Origin', sent)
        .expect('Access-Control-Allow-Origin', sent));
  }

  it('lets a page from a listed origin read the headers that a client needs', () =>
    request(createApp({ corsOrigins: ['https://example.org'] }))
      .get('/v1/job')
      .set('Origin', 'https://example.org')
      .expect(
        'Access-Control-Expose-Headers',
        /^X-Request-Id,Retry-After,Location,WWW-Authenticate,RateLimit-Limit,/,
      ));

  it('allows only the listed origins, with no key needed for the preflight', async () => {
    const app = request(createApp({ corsOrigins: ['https://example.org/'], apiKeys: ['one'] }));
    const allowed = async (origin) =>
      (await app.options('/v1/upload').set('Origin', origin).expect(204)).headers[
        'access-control-allow-origin'
      ];
    assert.equal(await allowed('https://example.org'), 'https://example.org');
    assert.equal(await allowed('https://example.com'), undefined);
  });
});
