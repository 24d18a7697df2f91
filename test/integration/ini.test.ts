import iconv from 'iconv-lite';
import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { createApp } from '../../src/service';
import { describeBothWays } from '../support/both-ways';
import { UNICODE_FORMS } from '../support/encodings';
import { curlLike, itAnswersProblems } from '../support/problems';

const app = createApp({ maxBodyBytes: 100_000 });
after(() => app.close());

describeBothWays('the ini routes', (request) => {
  const { post } = curlLike(request, app);

  itAnswersProblems([
    ['an oversized body', () => post('/v1/ini/parse', 'a'.repeat(100_001)), 413, 'body_too_large', /100000/],
    [
      'a body that expands',
      () => post('/v1/ini/parse', gzipSync(Buffer.alloc(1e7)), { 'content-encoding': 'gzip' }),
      413,
      'body_too_large',
      /100000/,
    ],
    [
      'a bad line, found by a worker',
      () => post('/v1/ini/parse', `${'a=1\n'.repeat(9000)}b c`),
      422,
      'invalid_ini',
      /line 9001/,
    ],
  ]);

  for (const [encoding, addBOM] of UNICODE_FORMS) {
    it(`reads JSON in ${encoding} ${addBOM ? 'with' : 'without'} a mark, sent as curl sends it`, async () => {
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

  it("reads a form's file in the dialect of its name, here and on a worker", async () => {
    for (const padding of ['', '\n'.repeat(50_000)]) {
      const file = Buffer.from(`[s]\nk=\xe9 # why${padding}`, 'latin1');
      const { body } = await request(app)
        .post('/v1/ini/parse')
        .field('encoding', 'latin1')
        .attach('any', file, 'my.cnf')
        .expect(200);
      assert.deepEqual(body, {
        dialect: 'mysql',
        encoding: 'windows-1252',
        data: { s: { k: 'é' } },
        warnings: [],
      });
    }
  });

  it("lets the query's filename win over the form's", () =>
    request(app)
      .post('/v1/ini/parse?filename=a.ini')
      .attach('file', Buffer.from('k=1'), 'my.cnf')
      .expect(200, /"default"/));

  it('refuses a form with no file or two, and a broken one', async () => {
    const form = () => request(app).post('/v1/ini/parse');
    await form()
      .field('file', 'k=1')
      .expect(400, /one file, and has 0/);
    await form()
      .attach('a', Buffer.from('k=1'), 'a')
      .attach('b', Buffer.from('k=1'), 'b')
      .expect(400, /has 2/);
    await post('/v1/ini/parse', '--x', { 'content-type': 'multipart/form-data; boundary=x' }).expect(
      400,
      /well-formed/,
    );
  });

  it('takes identity for no compression', () =>
    post('/v1/ini/parse', 'a=1', { 'content-encoding': 'identity' }).expect(200, /"a":"1"/));

  it('stops checking at the hundredth fault', async () => {
    const { body } = await post(
      '/v1/ini/edit',
      JSON.stringify({ text: '', set: Array(5000).fill({ value: [{}] }) }),
    );
    assert.equal(body.status, 400);
    assert.equal(body.errors.length, 100);
  });
});
