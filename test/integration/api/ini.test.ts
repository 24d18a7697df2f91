import iconv from 'iconv-lite';
import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { createApp } from '../../../src/create-app';
import { describeBothWays } from '../../support/both-ways';
import { UNICODE_FORMS } from '../../support/encodings';
import { curlLike, itRespondsWithProblems } from '../../support/problems';

const app = createApp({ maxBodyBytes: 100_000 });
after(() => app.close());

describeBothWays('the ini routes', (request) => {
  const { post } = curlLike(request, app);

  itRespondsWithProblems([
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
    it(`reads JSON in ${encoding} ${addBOM ? 'with' : 'without'} a byte-order mark, sent as curl sends it`, async () => {
      const { body } = await post('/v1/ini/parse', iconv.encode('{"text":"a=é"}', encoding, { addBOM }));
      assert.deepEqual(body.data, { a: 'é' });
    });
  }

  it('treats x-gzip as gzip, on the main thread and on a worker', async () => {
    for (const padding of ['', ' '.repeat(50_000)])
      await post('/v1/ini/parse', gzipSync(`a=1${padding}`), { 'content-encoding': 'x-gzip' }).expect(
        200,
        /"a":"1"/,
      );
  });

  it("reads a form's file in the dialect of its name, on the main thread and on a worker", async () => {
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

  it('rejects a form with no file or two, and a broken one', async () => {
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

  describe('a form', () => {
    const part = (parameters, content, ...headers) =>
      ['--x', `Content-Disposition: form-data; ${parameters}`, ...headers, '', content, ''].join('\r\n');
    const formOf = (...parts) => `${parts.join('')}--x--\r\n`;
    const upload = (form, type = 'multipart/form-data; boundary=x') =>
      post('/v1/ini/parse', Buffer.from(form, 'latin1'), { 'content-type': type });
    const FILE = 'name="file"; filename="my.cnf"';
    const TEXT = '[s]\nk=1';
    const file = part(FILE, TEXT);
    const named = (parameters) => formOf(part(parameters, TEXT));

    for (const [title, form, dialect = 'mysql'] of [
      ['unquoted names', named('name=file; filename=my.cnf')],
      ['the file name first', named('FILENAME="my.cnf";name="file"')],
      ['filename*', named("name=file; filename*=UTF-8''%C3%A9%2Fmy%2Ecnf")],
      ['filename* after filename', named(`name="file"; filename="a.ini"; filename*=utf-8'en'my.cnf`)],
      ['filename* before filename', named("name=file; filename*=utf-8''my.cnf; filename=a.ini")],
      ['a Windows path', named('name="file"; filename="C:\\etc\\.gitconfig"'), 'git'],
      ['escaped backslashes', named('name="file"; filename=".git\\\\config"'), 'git'],
      ['a quote and a semicolon in the file name', named('name="file"; filename="a\\";b/my.cnf"')],
      ['a very long file name', named(`name="file"; filename="${'a'.repeat(90_000)}/my.cnf"`)],
      ['an empty file name', named('name="file"; filename=""'), 'default'],
      ['a preamble', `This is a MIME message.\r\n${formOf(file)}`],
      ['an epilogue', `${formOf(file)}The end.`],
      ['no last line end', formOf(file).trimEnd()],
      ['a file in base64', formOf(part(FILE, btoa(TEXT), 'Content-Transfer-Encoding: base64'))],
      [
        'a field of bytes',
        formOf(file, part('name=dialect', 'git', 'Content-Type: application/octet-stream')),
        'git',
      ],
    ]) {
      it(`is read with ${title}`, async () => {
        const { body } = await upload(form).expect(200);
        assert.equal(body.dialect, dialect);
        assert.deepEqual(body.data, { s: { k: '1' } });
      });
    }

    it("has its file decoded by that part's charset", async () => {
      const form = formOf(part(FILE, '[s]\nk=\xe6', 'Content-Type: text/plain; charset="windows-1251"'));
      const { body } = await upload(form).expect(200);
      assert.deepEqual(body.data, { s: { k: 'ж' } });
    });

    it("lets ?encoding= or an encoding field override that part's charset", async () => {
      // The byte 0xE6 is Ф in KOI8-R, and ж in windows-1251.
      const labelled = part(FILE, '[s]\nk=\xe6', 'Content-Type: text/plain; charset=koi8-r');
      await upload(formOf(labelled))
        .query({ encoding: 'windows-1251' })
        .expect(200, /"k":"ж"/);
      await upload(formOf(labelled, part('name=encoding', 'windows-1251'))).expect(200, /"k":"ж"/);
    });

    it('may have an empty file', () => upload(formOf(part(FILE, ''))).expect(200, /"data":\{\}/));

    it('may not repeat a field, whichever way its name is encoded', () =>
      upload(formOf(file, part('name="\xc3\xa9%22"', '1'), part("name*=iso-8859-1''%E9%22", '2'))).expect(
        400,
        /é.* is given more than once/,
      ));

    it('may not have more than 1,000 parts', async () => {
      await upload(formOf(file.repeat(1000))).expect(400, /one file, and has 1000/);
      await upload(formOf(file.repeat(1001))).expect(400, /more than 1000 parts/);
    });

    for (const [title, form, type] of [
      ['no boundary', formOf(file), 'multipart/form-data'],
      ['another boundary', formOf(file), 'multipart/form-data; boundary=y'],
      ['a part with no name', formOf(file, part('size=3', 'git'))],
      ['a part with no headers', formOf(file, '--x\r\n\r\ngit\r\n')],
      ['headers that do not end', formOf(file, '--x\r\nContent-Disposition: form-data; name=a\r\n')],
      ['an unknown charset in filename*', named("name=file; filename*=none''my.cnf")],
      ['a line that starts like its end', formOf(part(FILE, 'a=1\r\n--x--y\r\nb=2'))],
      ['a large file that is cut off', part(FILE, '\n'.repeat(90_000))],
    ])
      it(`gets a 400 with ${title}`, () => upload(form, type).expect(400, /well-formed/));

    it('gets a 400 wherever it is cut off', async () => {
      const form = formOf(file, part('name=dialect', 'git')).trimEnd();
      for (let length = 0; length < form.length; length++)
        await upload(form.slice(0, length)).expect(400, /well-formed/);
    });
  });

  it('treats identity as no compression', () =>
    post('/v1/ini/parse', 'a=1', { 'content-encoding': 'identity' }).expect(200, /"a":"1"/));

  it('stops checking at the hundredth validation issue', async () => {
    const { body } = await post(
      '/v1/ini/edit',
      JSON.stringify({ text: '', set: Array(5000).fill({ value: [{}] }) }),
    );
    assert.equal(body.status, 400);
    assert.equal(body.errors.length, 100);
  });
});
