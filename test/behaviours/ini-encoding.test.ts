import { TextDecoder as WhatwgDecoder } from '@exodus/bytes/encoding.js';
import iconv from 'iconv-lite';
import assert from 'node:assert/strict';
import { Ini } from '../../src';
import { decodeAs } from '../../src/common/legacy-encodings';

describe('INI bytes', () => {
  for (const encoding of ['utf-8', 'utf-16le', 'utf-16be']) {
    for (const addBOM of [true, false]) {
      it(`reads ${encoding} ${addBOM ? 'with' : 'without'} a byte-order mark`, () => {
        const parsed = Ini.parse(iconv.encode('[一覧]\r\n題=一😀\r\n', encoding, { addBOM }));
        assert.deepEqual(parsed, {
          dialect: 'default',
          encoding,
          data: { 一覧: { 題: '一😀' } },
          warnings: [],
        });
      });
    }
  }

  it('guesses Windows-1252, says where, and agrees with iconv-lite on every character', () => {
    const upper = Buffer.from(
      Array.from({ length: 128 }, (_, i) => 128 + i).filter(
        (byte) => ![0x81, 0x8d, 0x8f, 0x90, 0x9d].includes(byte),
      ),
    );
    const { data, warnings } = Ini.parse(Buffer.concat([Buffer.from('a=1\nk='), upper]));
    assert.equal(data.k, iconv.decode(upper, 'windows-1252'));
    assert.deepEqual(
      warnings.map(({ line, code }) => [line, code]),
      [[2, 'encoding_guessed']],
    );
  });

  it('uses a named encoding, unless a byte-order mark says otherwise', () => {
    assert.equal(Ini.parse(iconv.encode('k=設定', 'shift_jis'), { encoding: 'Shift_JIS' }).data.k, '設定');
    assert.equal(Ini.parse(iconv.encode('k=é', 'utf-16be'), { encoding: 'UTF-16' }).data.k, 'é');
    assert.equal(Ini.parse(Buffer.from('\ufeffk=é'), { encoding: 'latin1' }).data.k, 'é');
  });

  it('reads the characters that Windows adds to EUC-KR', () => {
    assert.equal(Ini.parse(Buffer.from('k=\x8c\x63', 'latin1'), { encoding: 'euc-kr' }).data.k, '똠');
  });

  const singleByte = `ibm866 koi8-r koi8-u macintosh x-mac-cyrillic windows-874`.split(' ');
  for (const part of [2, 3, 4, 5, 6, 7, 8, 10, 13, 14, 15, 16]) singleByte.push(`iso-8859-${part}`);
  for (let page = 1250; page <= 1258; page++) singleByte.push(`windows-${page}`);
  const multiByte = ['big5', 'euc-jp', 'euc-kr', 'gb18030', 'gbk', 'shift_jis'];
  for (const encoding of [...singleByte, ...multiByte]) {
    it(`gives every character of ${encoding} as WHATWG has it`, () => {
      const sequences = Array.from({ length: 256 }, (_, byte) => [byte]);
      if (multiByte.includes(encoding))
        for (let pair = 0x8140; pair < 0xff00; pair++) sequences.push([pair >> 8, pair & 255]);
      if (encoding.startsWith('gb')) sequences.push([0x81, 0x39, 0xee, 0x39], [0x90, 0x30, 0x81, 0x30]);
      const whatwg = new WhatwgDecoder(encoding);
      const valid = sequences.filter((bytes) => !whatwg.decode(Uint8Array.from(bytes)).includes('\ufffd'));
      const bytes = Uint8Array.from(valid.flat());
      assert.ok(decodeAs(bytes, encoding, true) === whatwg.decode(bytes));
    });
  }

  it('edits iso-8859-16, and ibm866 before its Ctrl-Z', () => {
    const edit = (text, encoding, value) =>
      Buffer.from(Ini.edit(Buffer.from(text, 'latin1'), { encoding, set: [{ key: 'j', value }] })).toString(
        'latin1',
      );
    assert.equal(edit('k=1\n', 'ISO-8859-16', 'ș'), 'k=1\nj=\xba\n');
    assert.equal(edit('k=1\r\n\x1a', 'ibm866', 'я'), 'k=1\r\nj=\xef\r\n\x1a');
  });

  it('drops the Ctrl-Z that ends a DOS file', () => {
    assert.deepEqual(Ini.parse('k=1\r\n\x1a').data, { k: '1' });
  });

  it('names the cause when it cannot read the bytes', () => {
    assert.throws(
      () => Ini.parse(Buffer.from('a=1\nk=\xe9', 'latin1'), { encoding: 'utf8' }),
      /line 2.*not valid utf-8/,
    );
    assert.throws(() => Ini.parse(Buffer.from('k=1'), { encoding: 'ebcdic' }), /not a known encoding/);
    assert.throws(() => Ini.parse(iconv.encode('k=1', 'utf-32le', { addBOM: true })), /UTF-32/);
    for (const hex of ['89504e470d0a1a0a0000000d49484452', '7f454c460201010000000000', '1f8b08019302e5']) {
      assert.throws(() => Ini.parse(Buffer.from(hex, 'hex')), { code: 'invalid_ini', message: /binary/ });
    }
  });
});
