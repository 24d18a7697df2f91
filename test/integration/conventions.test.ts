import iconv from 'iconv-lite';
import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { createApp } from '../../src/service';
import { describeBothWays } from '../support/both-ways';

describeBothWays('conventions', (request) => {
  const app = createApp({ maxBodyBytes: 100_000 });
  const get = (path) => request(app).get(path);
  const post = (path, body, headers = {}) =>
    request(app)
      .post(path)
      .type('form')
      .set(headers)
      .serialize((bytes) => bytes)
      .send(body);
  const nested = (depth) => `{"value":${'['.repeat(depth - 1)}${']'.repeat(depth - 1)}}`;

  const problems = [
    ['letters after a number', () => get('/v1/factorial/5abc'), 400, 'invalid_input', /whole number/],
    ['a negative number', () => get('/v1/primes?to=-1'), 400, 'invalid_input', /negative/],
    ['a missing number', () => get('/v1/factorial/'), 400, 'invalid_input', /empty/],
    ['a missing second number', () => get('/v1/binomial/5'), 400, 'invalid_input', /k is empty/],
    ['too wide a count', () => get('/v1/primes/count?to=2e14'), 422, 'limit_exceeded', /100000000000000/],
    ['a bad percent-escape', () => get('/v1/factorial/%E0%A4%A'), 400, 'invalid_input', /percent-escape/],
    ['an unknown parameter', () => get('/v1/factorial/5?fast=1'), 400, 'invalid_input', /"fast"/],
    ['a parameter on a JSON route', () => post('/v1/match?mode=all', '{}'), 400, 'invalid_input', /"mode"/],
    ['a repeated parameter', () => get('/v1/primes?to=1&to=2'), 400, 'invalid_input', /more than once/],
    [
      'a path parameter in the query too',
      () => get('/v1/factorial/5?n=6'),
      400,
      'invalid_input',
      /more than once/,
    ],
    ['a fault beside a limit', () => get('/v1/binomial/1e7/x'), 400, 'invalid_input', /whole number/],
    ['a missing name', () => post('/v1/rules', '{}'), 400, 'invalid_input', /as in \/v1\/rules\/webhooks$/],
    ['a backwards range', () => get('/v1/primes?from=3&to=2'), 400, 'invalid_input', /greater than/],
    [
      'an unknown field',
      () => post('/v1/text/numbers', '{"text":"","txt":1}'),
      400,
      'invalid_input',
      /"txt"/,
    ],
    ['broken JSON', () => post('/v1/person', '{"name":'), 400, 'invalid_input', /not valid JSON/],
    ['no body', () => post('/v1/person'), 400, 'invalid_input', /empty/],
    [
      'an exponent of 17 digits',
      () => post('/v1/match/classify', '{"value":1e12345678901234567}'),
      422,
      'limit_exceeded',
      /exponent/,
    ],
    [
      'damaged gzip',
      () => post('/v1/person', 'no', { 'content-encoding': 'gzip' }),
      400,
      'invalid_input',
      /could not be read/,
    ],
    [
      'a failed precondition',
      () => get('/docs/swagger-ui.css').set('If-Match', '"x"'),
      400,
      'invalid_input',
      /precondition/,
    ],
    ['an unknown path', () => get('/v1/nothing'), 404, 'not_found', /nothing/],
    [
      'a wrong method',
      () => post('/v1/factorial/5').expect('Allow', 'GET, HEAD'),
      405,
      'method_not_allowed',
      /POST/,
    ],
    ['an oversized body', () => post('/v1/ini/parse', 'a'.repeat(100_001)), 413, 'body_too_large', /100000/],
    [
      'a body that expands',
      () => post('/v1/ini/parse', gzipSync(Buffer.alloc(1e7)), { 'content-encoding': 'gzip' }),
      413,
      'body_too_large',
      /100000/,
    ],
    [
      'an unknown compression',
      () => post('/v1/person', 'x', { 'content-encoding': 'rar' }),
      415,
      'unsupported_encoding',
      /rar/,
    ],
    ['too wide a range', () => get('/v1/primes?to=10000000001'), 422, 'limit_exceeded', /10000000000/],
    ['too many digits', () => get('/v1/primes/check/1e1300'), 422, 'limit_exceeded', /1300 digits/],
    ['JSON 101 deep', () => post('/v1/match/classify', nested(101)), 422, 'limit_exceeded', /100 levels/],
    [
      'a bad line, found by a worker',
      () => post('/v1/ini/parse', `${'a=1\n'.repeat(9000)}b c`),
      422,
      'invalid_ini',
      /line 9001/,
    ],
  ];
  for (const [name, send, status, code, detail] of problems) {
    it(`answers ${name} with a ${status} problem`, async () => {
      const { body } = await send()
        .expect(status)
        .expect('Content-Type', /^application\/problem\+json/);
      assert.deepEqual(
        [body.status, body.code, typeof body.type, typeof body.title],
        [status, code, 'string', 'string'],
      );
      assert.match(body.detail, detail);
    });
  }

  for (const [encoding, addBOM] of [
    ['utf-8', true],
    ['utf-16le', true],
    ['utf-16le', false],
    ['utf-16be', false],
  ]) {
    it(`reads JSON in ${encoding} ${addBOM ? 'with' : 'without'} a mark, sent as curl sends it`, async () => {
      await post('/v1/person', iconv.encode('{"name":"Zoë","age":3}', encoding, { addBOM })).expect(200, {
        name: 'Zoë',
        age: 3,
      });
      const { body } = await post('/v1/ini/parse', iconv.encode('{"text":"a=é"}', encoding, { addBOM }));
      assert.deepEqual(body.data, { a: 'é' });
    });
  }

  it('takes x-gzip for gzip, inline and on a worker', async () => {
    for (const padding of ['', ' '.repeat(50_000)])
      await post('/v1/ini/parse', gzipSync(`a=1${padding}`), { 'content-encoding': 'x-gzip' }).expect(
        200,
        /"a":"1"/,
      );
  });

  it('takes identity for no compression', () =>
    post('/v1/ini/parse', 'a=1', { 'content-encoding': 'identity' }).expect(200, /"a":"1"/));

  it('allows only the methods of the very path, where a longer one has others', () =>
    request(app).put('/v1/rules').expect(405).expect('Allow', 'GET, HEAD'));

  it('tells caches that a number depends on Accept', () => get('/v1/factorial/5').expect('Vary', 'Accept'));

  it('stops checking at the hundredth fault', async () => {
    const { body } = await post(
      '/v1/ini/edit',
      JSON.stringify({ text: '', set: Array(5000).fill({ value: [{}] }) }),
    );
    assert.deepEqual([body.status, body.errors.length], [400, 100]);
  });

  it('answers HEAD from a worker with the length and no body', async () => {
    await request(app).head('/v1/factorial/20000').expect(200).expect('Content-Length', '77375');
    await request(app).head('/v1/primes?to=1e10').expect(200).expect('Content-Type', /json/);
  });

  it('takes JSON 100 deep', () => post('/v1/match/classify', nested(100)).expect(200));

  it('compares and echoes long integers digit for digit', async () => {
    const cases =
      '[{"when":9007199254740992},{"when":{"$capture":"id"},"then":["$id",-12345678901234567890]}]';
    const { text } = await post('/v1/match', `{"cases":${cases},"value":9007199254740993}`);
    assert.equal(
      text,
      '{"matched":true,"case":1,"result":[9007199254740993,-12345678901234567890],"captures":{"id":9007199254740993}}',
    );
  });

  it('sends bare numbers only to a client that prefers text', async () => {
    for (const [path, text] of [
      ['factorial/5', '120\n'],
      ['binomial/5/2', '10\n'],
      ['factorials?to=3', '1\n1\n2\n6\n'],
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
