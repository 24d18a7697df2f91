import assert from 'node:assert/strict';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import request from '../../fakes/supertest';
import { createApp } from '../../src/create-app';
import { scratchFolder } from '../support/scratch';

// These files are as users have stored them. Every release must read them, so they never change.
const SAMPLES = join(__dirname, '../samples/rules');
const ORDERS = join(SAMPLES, 'orders.json');
const big = (id) => `{"matched":true,"case":0,"result":{"big":${id}},"captures":{"0":${id}}}`;

describe('rule files', () => {
  function folderWith(name, content) {
    const folder = scratchFolder();
    cpSync(SAMPLES, folder, { recursive: true });
    writeFileSync(join(folder, name), content);
    return folder;
  }

  it('are served in both forms, and in UTF-16', async () => {
    const wide = Buffer.from(`\ufeff${readFileSync(ORDERS)}`, 'utf16le');
    const app = request(createApp({ rulesDir: folderWith('wide.JSON', wide) }));
    await app.get('/v1/rules').expect({
      rules: [
        { name: 'addresses', cases: 1 },
        { name: 'aws', cases: 1 },
        { name: 'orders', cases: 2 },
        { name: 'wide', cases: 2 },
      ],
    });
    await app
      .post('/v1/rules/wide')
      .send('{"id":12345678901234567891,"total":100}')
      .expect(big('12345678901234567891'));
    await app
      .post('/v1/rules/aws?mode=all')
      .send({ source: 'aws.s3' })
      .expect(200, /"result":"aws"/);
    await app
      .post('/v1/rules/orders')
      .send('null')
      .expect(200, /"case":1/);
  });

  it('may have an expression with $ in a repeated group', async () => {
    const app = request(createApp({ rulesDir: SAMPLES }));
    await app
      .post('/v1/rules/addresses')
      .send({ ip: '192.0.2.1' })
      .expect(200, /"result":"ipv4"/);
    await app.post('/v1/rules/addresses').send({ ip: '192.0.2' }).expect(200, { matched: false });
  });

  it('are the same on a worker, whatever has happened to the file since', async () => {
    const rulesDir = folderWith('notes.txt', 'ignored');
    const app = request(createApp({ rulesDir }));
    writeFileSync(join(rulesDir, 'orders.json'), '[]');
    await app
      .post('/v1/rules/orders')
      .send({ id: 1, total: 100, padding: ' '.repeat(50_000) })
      .expect(big(1));
  });

  it('leave out the hidden files that editors keep beside them', async () => {
    const app = request(createApp({ rulesDir: folderWith('.orders.json', '[]') }));
    const { body } = await app.get('/v1/rules');
    assert.deepEqual(
      body.rules.map(({ name }) => name),
      ['addresses', 'aws', 'orders'],
    );
  });

  it('are only ever looked up among those loaded', async () => {
    const app = request(createApp({ rulesDir: SAMPLES }));
    for (const name of ['..%2Frules%2Faws', 'aws.json', '__proto__'])
      await app.post(`/v1/rules/${name}`).send({}).expect(404);
  });

  it('make createApp throw with the file name and pointer of an error', () => {
    assert.throws(
      () => createApp({ rulesDir: folderWith('bad.json', '[{"when":{"$get":1}}]') }),
      /"bad.json": .*\(at \/0\/when\/\$get\)/,
    );
    assert.throws(() => createApp({ rulesDir: join(SAMPLES, 'none') }), /RULES_DIR/);
  });
});
