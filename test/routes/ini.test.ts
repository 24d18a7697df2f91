import assert from 'node:assert/strict';
import sinon from 'sinon';
import { Ini } from '../../src';
import { call } from './captured';

describe('INI actions', () => {
  it('passes its input to Ini.parse', async () => {
    const behaviour = sinon.stub(Ini, 'parse').returns({ stub: true });
    const { body } = await call('post', '/v1/ini/parse', { body: { text: 'a=1' }, query: { types: '1' } });
    sinon.assert.calledOnceWithExactly(behaviour, 'a=1', { types: true });
    assert.deepEqual(body, { stub: true });
  });

  it('passes its input to Ini.stringify', async () => {
    const behaviour = sinon.stub(Ini, 'stringify').returns('stub');
    const { body } = await call('post', '/v1/ini/stringify', { body: { data: { a: 1 }, dialect: 'GIT' } });
    sinon.assert.calledOnceWithExactly(behaviour, { a: 1 }, { dialect: 'git' });
    assert.deepEqual(body, { text: 'stub' });
  });

  it('parses bytes in the charset of their content type, with options from the query', async () => {
    const headers = { 'content-type': 'text/plain; charset=koi8-r' };
    const { body } = await call('post', '/v1/ini/parse', {
      body: Buffer.from('a=1\nb=\xc4\xc1', 'latin1'),
      headers,
      query: { types: 'TRUE' },
    });
    assert.deepEqual(body, { dialect: 'default', encoding: 'koi8-r', data: { a: 1, b: 'да' }, warnings: [] });
  });

  it('lets ?encoding= override the charset of the content type', async () => {
    // The byte 0xE6 is Ф in KOI8-R, and ж in windows-1251.
    const { body } = await call('post', '/v1/ini/parse', {
      body: Buffer.from('k=\xe6', 'latin1'),
      headers: { 'content-type': 'text/plain; charset=koi8-r' },
      query: { encoding: 'windows-1251' },
    });
    assert.equal(body.encoding, 'windows-1251');
    assert.deepEqual(body.data, { k: 'ж' });
  });

  it('parses JSON with options beside the text', async () => {
    const { body } = await call('post', '/v1/ini/parse', { body: { text: 'a= 1', dialect: 'Strict' } });
    assert.equal(body.dialect, 'strict');
    assert.deepEqual(body.data, { a: ' 1' });
  });

  it('lets an option in the body win over the same one in the query', async () => {
    const { body } = await call('post', '/v1/ini/parse', {
      body: { text: 'a=1', dialect: 'strict' },
      query: { dialect: 'git' },
    });
    assert.equal(body.dialect, 'strict');
  });

  it('recognizes JSON by its content type in any letter case', async () => {
    const { body } = await call('post', '/v1/ini/parse', {
      body: '{"text":"a=1"}',
      headers: { 'content-type': 'Application/JSON' },
    });
    assert.deepEqual(body.data, { a: '1' });
  });

  it('writes a long integer and a key named __proto__', async () => {
    const { body } = await call('post', '/v1/ini/stringify', {
      body: '{"data":{"__proto__":12345678901234567890}}',
    });
    assert.deepEqual(body, { text: '__proto__=12345678901234567890\n' });
  });

  it('passes the decoded base64 to Ini.edit, and responds with its warnings', async () => {
    const edit = sinon
      .stub(Ini, 'edit')
      .callsFake((_bytes, { onWarning }) => onWarning({ line: 1 }) && Uint8Array.of(255));
    const { body } = await call('post', '/v1/ini/edit', { body: { base64: 'YT\n0x', filename: 'my.cnf' } });
    assert.equal(`${edit.args[0][0]}`, 'a=1');
    assert.deepEqual(body, { base64: '/w==', dialect: 'mysql', warnings: [{ line: 1 }] });
  });

  it('rejects invalid base64', async () => {
    for (const base64 of ['a=1', '[db]', 'abcde'])
      assert.equal(
        (await call('post', '/v1/ini/edit', { body: { base64 } })).error.errors[0].pointer,
        '/base64',
      );
  });

  it('sets and removes', async () => {
    const changes = { set: [{ key: 'a', value: [1, null] }], remove: [{ section: 's' }] };
    const { body } = await call('post', '/v1/ini/edit', { body: { text: 'a=0\n[s]\n', ...changes } });
    assert.deepEqual(body, { text: 'a=1\na\n' });
  });
});
