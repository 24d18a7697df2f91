import assert from 'node:assert/strict';
import { Ini } from '../../src';

const pointerOf = (write) => {
  try {
    return `wrote ${write()}`;
  } catch (error) {
    return error.errors[0].pointer;
  }
};

describe('Ini.stringify', () => {
  const rows = [
    [
      'default',
      { s: { k: ['a ; b', ' c'], flag: null, text: 'x\ny' }, top: 1 },
      'top=1\n\n[s]\nk="a ; b"\nk=" c"\nflag\ntext=x\n    y\n',
    ],
    ['strict', { s: { k: true } }, '[s]\nk=true\n'],
    ['npm', { 'a.b': { c: { l: ['x;y'], on: true } } }, '[a\\.b]\n\n[a\\.b.c]\nl[]=x\\;y\non=true\n'],
    ['python', { s: { k: '\na\n\nb' } }, '[s]\nk =\n    a\n\n    b\n'],
    ['git', { 'url.A"b': { k: 'x\n#y' } }, '[url "A\\"b"]\n\tk = "x\\n#y"\n'],
    ['php', { s: { l: ['a!'], m: { 'x;': '1' } } }, '[s]\nl[] = "a!"\nm["x;"] = 1\n'],
  ];
  for (const [dialect, data, text] of rows)
    it(`writes ${dialect}`, () => assert.equal(Ini.stringify(data, { dialect }), text));

  const unwritable = [
    ['default', { a: { b: { c: '1' } } }, '/data/a/b'],
    ['default', { a: ['only'] }, '/data/a'],
    ['default', { 'a]\n[b': {} }, '/data/a]\n[b'],
    ['strict', { a: 'x\nb=1' }, '/data/a'],
    ['python', { top: '1' }, '/data/top'],
    ['git', { s: { Upper: '1' } }, '/data/s/Upper'],
    ['php', { s: { k: null } }, '/data/s/k'],
  ];
  for (const [dialect, data, pointer] of unwritable) {
    it(`${dialect}: points at what it cannot hold in ${JSON.stringify(data)}`, () => {
      assert.equal(
        pointerOf(() => Ini.stringify(data, { dialect })),
        pointer,
      );
    });
  }
});

describe('Ini.edit', () => {
  const set = (section, key, value, more = {}) => ({ set: [{ section, key, value }], ...more });
  const remove = (section, key, more = {}) => ({ remove: [{ section, key }], ...more });
  const rows = [
    ['nothing', '\ufeffnot ini at all\r', {}, '\ufeffnot ini at all\r'],
    [
      'only the value',
      '\ufeff; c\r\n[s]\r\n  k\t:  "a"  # why \r\n',
      set('s', 'k', 'b'),
      '\ufeff; c\r\n[s]\r\n  k\t:  "b"  # why \r\n',
    ],
    [
      'before an inline comment',
      'k = 1 ; c\nj = ; d',
      {
        inlineComments: true,
        set: [
          { key: 'k', value: 2 },
          { key: 'j', value: 3 },
        ],
      },
      'k = 2 ; c\nj = 3 ; d',
    ],
    ['a continued value', 'k=a \\\n  b\nj=1\n', set(undefined, 'k', 'c'), 'k=c\nj=1\n'],
    ['a list at its own indent', '[s]\nk =\n\ta\n', set('s', 'k', '\na\nb'), '[s]\nk =\n\ta\n\tb\n'],
    [
      'a new key like its neighbours',
      '[s]\n  long   = 1\n\n; next\n[t]\n',
      set('s', 'k', 2),
      '[s]\n  long   = 1\n  k      = 2\n\n; next\n[t]\n',
    ],
    [
      'a new section with no final line end',
      '[s]\r\nk = 1',
      set('t', 'j', 2),
      '[s]\r\nk = 1\r\n\r\n[t]\r\nj = 2',
    ],
    [
      'a new top-level key',
      '; file\n\n; about s\n[s]\n',
      set(undefined, 'k', 1),
      '; file\n\nk=1\n; about s\n[s]\n',
    ],
    ['an empty file', '', set('s', 'k', null), '[s]\nk\n'],
    [
      'one element of a repeated key',
      'k=a\n;1\nk = c\n',
      set(undefined, 'k', ['a', 'b', 'c']),
      'k=a\nk=b\n;1\nk = c\n',
    ],
    ['a repeated key into one', 'k=a\nj=1\nk=b\n', set(undefined, 'k', 'z'), 'k=z\nj=1\n'],
    ['an empty value above a deeper key', 'k=1\n  j=2\n', set(undefined, 'k', ''), 'k=""\n  j=2\n'],
    [
      'away a key wherever it stands',
      '[s]\nk=1\n; c\n[s]\nk=\n  2\nj=3',
      remove('s', 'k'),
      '[s]\n; c\n[s]\nj=3',
    ],
    [
      "away a section, but not the next one's comment",
      '[s]\n; in\nk=1\n; about t\n[t]\n',
      remove('s'),
      '; about t\n[t]\n',
    ],
    [
      'git names in any case',
      '[Core] Bare = no # c\n',
      set('CORE', 'bARE', 'yes', { dialect: 'git' }),
      '[Core] Bare = yes # c\n',
    ],
    ['an npm flag', 'a=1\na=2 ; c\n', set(undefined, 'a', 'true', { dialect: 'npm' }), 'a=1\na=true ; c\n'],
    [
      'PHP constants without quoting them',
      'e = E_ALL\n',
      set(undefined, 'e', 'E_ALL & ~E_NOTICE', { dialect: 'php' }),
      'e = E_ALL & ~E_NOTICE\n',
    ],
    [
      'one PHP offset',
      'm[a] = 1\nm[b] = 2\n',
      set(undefined, 'm[b]', 3, { dialect: 'php' }),
      'm[a] = 1\nm[b] = 3\n',
    ],
    [
      'the PHP section that counts',
      '[s]\nk=1\n[s]\n',
      set('s', 'k', 2, { dialect: 'php' }),
      '[s]\nk=1\n[s]\nk=2\n',
    ],
  ];
  for (const [name, before, changes, after] of rows)
    it(`edits ${name}`, () => assert.equal(Ini.edit(before, changes), after));

  it('lets no name or value add a line of its own', () => {
    assert.equal(
      pointerOf(() => Ini.edit('', set('s', 'k', '1\nadmin=1'))),
      '/set/0/value',
    );
    assert.equal(
      pointerOf(() => Ini.edit('', set('s', 'k=1\nadmin', '1'))),
      '/set/0/key',
    );
    assert.equal(
      pointerOf(() => Ini.edit('', set('s]\n[admin', 'k', '1'))),
      '/set/0/section',
    );
  });

  it('rejects an edit that would change how other lines read', () => {
    assert.equal(
      pointerOf(() => Ini.edit('a=1\n  b=2\n  flag\n', remove(undefined, 'b'))),
      '/remove/0',
    );
    assert.equal(
      pointerOf(() => Ini.edit('[s]\n', set(undefined, 's', 1))),
      '/set/0',
    );
  });
});
