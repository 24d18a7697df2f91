import iconv from 'iconv-lite';
import assert from 'node:assert/strict';
import { Ini } from '../../src';

const peer = (key, ips) => `[Peer]\nPublicKey = ${key}\nAllowedIPs = ${ips}\n`;
const A = peer('A', '192.0.2.2');
const B = peer('B', '192.0.2.3');
const PEERS = `${A}\n${B}`;
const section = 'Peer';

function warningsOf(text, options) {
  const warnings = [];
  Ini.edit(text, { ...options, onWarning: ({ line, code }) => warnings.push(`${line} ${code}`) });
  return warnings;
}

for (const dialect of ['default', 'systemd']) {
  describe(`repeated sections in ${dialect}`, () => {
    const edit = (changes) => Ini.edit(PEERS, { dialect, ...changes });
    const where = { PublicKey: 'A' };

    it('are read apart and written back', () => {
      const { data, warnings } = Ini.parse(`${PEERS}[Interface]\n[Peer]`, {
        dialect,
        repeatedSections: 'array',
      });
      const blocks = [
        { PublicKey: 'A', AllowedIPs: '192.0.2.2' },
        { PublicKey: 'B', AllowedIPs: '192.0.2.3' },
        {},
      ];
      assert.deepEqual({ data, warnings }, { data: { Peer: blocks, Interface: {} }, warnings: [] });
      assert.equal(Ini.stringify({ Peer: blocks.slice(0, 2) }, { dialect }), PEERS.replaceAll(' = ', '='));
    });

    it('merge with a warning, unless merging is asked for', () => {
      const codes = (repeatedSections) =>
        Ini.parse(PEERS, { dialect, repeatedSections }).warnings.map(({ code }) => code);
      assert.deepEqual(codes(), ['section_repeated']);
      assert.deepEqual(codes('merge'), []);
    });

    it('are changed, added and removed one at a time', () => {
      assert.equal(
        edit({ set: [{ section, key: 'AllowedIPs', value: 'x', where }] }),
        `${peer('A', 'x')}\n${B}`,
      );
      assert.equal(
        edit({ add: [{ section, key: 'AllowedIPs', value: 'x', where }] }),
        `${A}AllowedIPs = x\n\n${B}`,
      );
      assert.equal(edit({ remove: [{ section, where }] }), `\n${B}`);
      assert.equal(
        edit({ add: [{ section, entries: { PublicKey: 'C', AllowedIPs: 'x' } }] }),
        `${PEERS}\n${peer('C', 'x')}`,
      );
    });

    it('reject an edit that would reach into another block, or that picks none', () => {
      for (const value of ['x', ['x', 'y', 'z']])
        assert.throws(() => edit({ set: [{ section, key: 'AllowedIPs', value }] }), /pick one with where/);
      const none = { PublicKey: 'A', AllowedIPs: '192.0.2.3' };
      assert.throws(
        () => edit({ set: [{ section, key: 'k', value: 1, where: none }] }),
        /at \/set\/0\/where/,
      );
      assert.equal(edit({ remove: [{ section, where: none }] }), PEERS);
    });

    it('get a warning when an edit does not say which it means', () =>
      assert.deepEqual(warningsOf(PEERS, { dialect, set: [{ section, key: 'k', value: 1 }] }), [
        '8 section_repeated',
      ]));
  });
}

describe('Ini.edit', () => {
  const line = (key, value) => [{ section: 's', key, value }];
  const rows = [
    ['systemd', 'ExecStart="/my app"', { set: line('ExecStart', 'a ; b') }, 'ExecStart=a ; b'],
    ['systemd', 'k=a \\\n# c\n  b\nj=1', { set: line('k', '"B=3 4"') }, 'k="B=3 4"\nj=1'],
    ['mysql', 'password=x # old', { set: line('password', 'p#s\\s') }, 'password="p#s\\\\s" # old'],
    ['mysql', 'max-size=1', { set: [{ section: 'S', key: 'max_size', value: 2 }] }, 'max-size=2'],
    ['windows', 'Volume=3', { set: [{ section: 'S', key: 'volume', value: 9 }] }, 'Volume=9'],
    ['windows', 'a=1\n[S]\nk=1', { set: line('k', 2) }, 'a=1\nk=2\n[S]\nk=1'],
    ['php', 'extension=a', { set: line('extension', ['a', 'b']) }, 'extension=a\nextension=b'],
    ['php', 'k=a\nk=b', { set: line('k', ['b', 'c']) }, 'k=b\nk=c'],
    ['php', 'extension=a\nx=1', { add: line('extension', 'b') }, 'extension=a\nextension=b\nx=1'],
    ['php', 'k[]=a', { add: line('k', 'b') }, 'k[]=a\nk[]=b'],
    [
      'php',
      'extension=a\nextension="b"',
      { remove: line('extension', 'b'), add: line('extension', 'a') },
      'extension=a\n',
    ],
    ['npm', 'k=a', { add: line('k', 'b') }, 'k=a\nk[]=b'],
    ['default', 'k=1\nk=2', { add: [...line('k', 3), ...line('k', 3), ...line('k', 1)] }, 'k=1\nk=2\nk=3'],
    ['default', 'k=1', { add: line('k', 3), set: line('k', 2), remove: line('k', 2) }, 'k=2\nk=3'],
  ];
  for (const [dialect, before, changes, after] of rows) {
    it(`${dialect}: turns ${JSON.stringify(before)} into ${JSON.stringify(after)}`, () =>
      assert.equal(Ini.edit(`[s]\n${before}`, { dialect, ...changes }), `[s]\n${after}`));
  }

  it('rejects what the program would not read', () => {
    for (const value of ['a\nb', ' a', 'a\\'])
      assert.throws(
        () => Ini.edit('[s]\n', { dialect: 'systemd', set: line('k', value) }),
        /cannot hold this value/,
      );
    assert.throws(
      () => Ini.edit('[s]\n', { dialect: 'php', add: [{ section: 's', entries: {} }] }),
      /only the last/,
    );
  });

  it('is not stopped by a section named like a top-level key', () =>
    assert.equal(Ini.edit('s=0\n[s]\nk=1\n', { set: line('k', 2) }), 's=0\n[s]\nk=2\n'));

  it('warns where programs would disagree about what it wrote or replaced', () => {
    const edits = [
      ['[s]\n', line('k', 'a ; b'), ['2 quoting_differs']],
      ['[s]\n', line('k', 'p#ss'), ['2 quoting_differs']],
      ['[S]\n', line('k', 1), ['4 letter_case']],
      ['[s]\nk=1\n  flag\n', line('k', 2), ['3 indented_continuation']],
      ['[s]\nj=1\n  flag\nk=1\n', line('k', 'plain text'), []],
    ];
    for (const [text, set, warnings] of edits) assert.deepEqual(warningsOf(text, { set }), warnings);
  });
});

describe('Ini.edit on bytes', () => {
  const set = (value) => [{ section: 's', key: 'k', value }];
  const files = [
    ['windows-1252', 'café €'],
    ['utf-8', '設😀', true],
    ['utf-16le', '設😀', true],
    ['utf-16be', '設😀', false],
    ['shift_jis', '表示', false, 'shift_jis'],
    ['gb18030', '設😀', false, 'gb18030'],
    ['koi8-r', 'да', false, 'koi8-r'],
  ];
  for (const [name, word, addBOM, encoding] of files) {
    it(`returns ${name} in the same encoding`, () => {
      const file = (value) =>
        iconv.encode(`; ${word}\r\n[s]\r\nk=${value}\r\nj=${word}\r\n\x1a`, name, { addBOM });
      assert.deepEqual(
        Buffer.from(Ini.edit(file(`1${word}`), { encoding, set: set(word + word) })),
        file(word + word),
      );
    });
  }

  it('keeps both ways that Shift_JIS has to write one character, even on the line that it changes', () => {
    const file = (value) => Buffer.from(`[s]\n;\xed\x40\xfa\x5c\nk="${value}" ;\xed\x40\xfa\x5c\n`, 'latin1');
    assert.deepEqual(Buffer.from(Ini.edit(file(1), { encoding: 'shift_jis', set: set(2) })), file(2));
  });

  it('rejects a character that the encoding cannot hold', () => {
    assert.throws(
      () => Ini.edit(Buffer.from('[s]\nj=\xe9', 'latin1'), { set: set('a設') }),
      /windows-1252, cannot hold "設"/,
    );
    assert.throws(
      () => Ini.edit(Buffer.from(''), { encoding: 'shift_jis', set: set('é') }),
      /cannot hold "é"/,
    );
  });
});
