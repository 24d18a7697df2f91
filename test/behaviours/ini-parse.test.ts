import assert from 'node:assert/strict';
import { Ini } from '../../src';

const badLines = (text, options) => {
  try {
    return Ini.parse(text, options) && [];
  } catch (error) {
    return error.errors.map(({ line }) => line);
  }
};

describe('Ini.parse', () => {
  const readings = {
    default: [
      ['comment marks in values', 'url=a;b#c\ntint = #0af', { url: 'a;b#c', tint: '#0af' }],
      [
        'one quoted string',
        'a=" x " # why\nb=\'y\'\nc="p" "q"\nd="p";"q"',
        { a: ' x ', b: 'y', c: '"p" "q"', d: '"p";"q"' },
      ],
      ['pasted spaces', 'a\u00a0=\u00a0x\u00a0y\u3000\n\f\n', { a: 'x\u00a0y' }],
      ['a mark in mid-file', 'a=1\n\ufeff[s]\n\ufeffb=2', { a: '1', s: { b: '2' } }],
      ['backslashes', 'root=D:\\\nunc=\\\\nas\\x', { root: 'D:\\', unc: '\\\\nas\\x' }],
      ['repeats', '[u]\nAfter=a\n[v]\n[u]\nAfter=b\nAfter=c', { u: { After: ['a', 'b', 'c'] }, v: {} }],
      [
        'joined lines around a comment',
        'cmd=x \\\n# --old \\\n  -y=1 \\\n  -z\nn=1',
        { cmd: 'x -y=1 -z', n: '1' },
      ],
      ['a backslash with nothing to join', 'cmd=x \\\n', { cmd: 'x \\' }],
      [
        'indented values',
        'deps=\n  a==1\n  ; off\n\n  b\nc=1\n  d\n  e=2',
        { deps: '\na==1\n\nb', c: '1\nd\ne=2' },
      ],
      ['indented keys', 'a=1\n\tb=2\nflag\n  other', { a: '1', b: '2', flag: null, other: null }],
      ['odd names', '[ [Mm]ake.* ] # see [x]\nk[fr]: a:b', { '[Mm]ake.*': { 'k[fr]': 'a:b' } }],
      [
        'inherited names',
        '__proto__=1\n__proto__=2\n[valueOf]',
        JSON.parse('{"__proto__":["1","2"],"valueOf":{}}'),
      ],
    ],
    strict: [['untouched values', '; c\n\n[s]\nk= "v" ', { s: { k: ' "v" ' } }]],
    npm: [
      [
        'nesting, lists and words',
        'on\n[a.b]\nx[]=1\nx[]=false\ny=p\\;q ; r',
        { on: true, a: { b: { x: ['1', false], y: 'p;q' } } },
      ],
    ],
    python: [
      [
        'defaults and folded keys',
        '[DEFAULT]\nA: 1\n[s]\nb = "x" ; y\n  z=1',
        { DEFAULT: { a: '1' }, s: { a: '1', b: '"x" ; y\nz=1' } },
      ],
    ],
    git: [
      [
        'subsections and escapes',
        '[Remote "Up"]\n\tURL = " a"\\tb\\\nc # d\n\turl\n[empty]',
        { 'remote.Up': { url: [' a\tbc', null] } },
      ],
    ],
    systemd: [
      [
        'quotes, joins and indents',
        '[S]\nk="a b"\n  j=x\\\n# c\n y ; z\nk=\\\\\nflag',
        { S: { k: ['"a b"', '\\\\'], j: 'x  y ; z' } },
      ],
    ],
    mysql: [
      [
        'quotes, escapes and comments',
        '[A]\nk=p#ss\n  flag\n[a]\nk="p#s\\s" # c\nd=C:\\x',
        { A: { k: ['p', 'p#s '], flag: null, d: 'C:\\x' } },
      ],
    ],
    windows: [
      [
        'names in any case',
        '[Set]\nVol=1\n  VOL="2" \nHKR,,"a b"\n[SET]\nvol=a ; b\\\n#k=1',
        { Set: { Vol: ['1', '2', 'a ; b\\'], 'HKR,,"a b"': null, '#k': '1' } },
      ],
      [
        'each section in its own spelling',
        '[a]\nk=1\nj=1\n[b]\nk=1\nJ=1\nK=2',
        { a: { k: '1', j: '1' }, b: { k: ['1', '2'], J: '1' } },
      ],
    ],
    php: [
      [
        'offsets and raw values',
        'bare\n[s]\na=On ; c\nl[]="x;y"\nm[k]=1\nm[null]=${HOME}',
        { s: { a: 'On', l: ['x;y'], m: { k: '1', 0: '${HOME}' } } },
      ],
    ],
  };
  for (const [dialect, rows] of Object.entries(readings)) {
    for (const [name, text, data] of rows) {
      it(`${dialect}: reads ${name}, with any line end`, () => {
        for (const eol of ['\n', '\r\n', '\r'])
          assert.deepEqual(Ini.parse(text.replaceAll('\n', eol), { dialect }).data, data);
      });
    }
  }

  const invalidFiles = [
    ['default', 'My notes\nk=1\n[k]\n[open\n=v\n[]', [1, 3, 4, 5, 6]],
    ['strict', 'a =1\n#c\nb=1\nflag', [1, 2, 4]],
    ['python', 'a=1\n[s]\nk=1\nK=2\nflag\n[s]', [1, 4, 5, 6]],
    ['git', '[a b]\n[a]\nk_1=x\nk="open\nk=\\q', [1, 3, 4, 5]],
    ['php', 'a=1\nyes=1\nf(x)=1\n[open', [2, 3, 4]],
  ];
  for (const [dialect, text, lines] of invalidFiles) {
    it(`${dialect}: lists every bad line`, () => {
      for (const eol of ['\n', '\r\n', '\r'])
        assert.deepEqual(badLines(text.replaceAll('\n', eol), { dialect }), lines);
    });
  }

  it('php: reads an offset that runs over many lines only once', () => {
    assert.deepEqual(badLines(`${'k[\\\n'.repeat(500)}]\n(`, { dialect: 'php' }), [1, 502]);
  });

  it('warns of what it kept or skipped', () => {
    const { data, warnings } = Ini.parse('\na=1 # one\n!include more.cnf\nb=2\n  [s]');
    assert.deepEqual(data, { a: '1 # one', b: '2\n[s]' });
    assert.deepEqual(
      warnings.map(({ line, code }) => `${line} ${code}`),
      ['2 possible_inline_comment', '3 include_not_followed', '5 header_in_value'],
    );
  });

  const guesses = {
    'k=a\\\nj=1': 'final_backslash',
    'k=a\n  flake8>=3': 'indented_key',
    'k=\n  a\n  b': 'indented_continuation',
    'k="a': 'unclosed_quote',
    'A = {': 'braces',
    'exten => 1': 'arrow',
    'url: http://h/?a=1': 'colon_before_equals',
    'h1 host=a user=u': 'several_pairs',
    'Environment="A=1 2"': 'quotes_removed',
  };
  for (const [text, code] of Object.entries(guesses)) {
    it(`warns of ${code}, and names a dialect`, () => {
      const { warnings } = Ini.parse(text);
      assert.deepEqual(
        warnings.map((warning) => [warning.code, /dialect=\w+/.test(warning.message)]),
        [[code, true]],
      );
    });
  }

  it('has no warning for an ordinary file', () => {
    const text =
      '; c\n[a]\n  id={1-2}\n  url=http://h/?a=1\n  name="x y"\n  socket options = A B=1\n[b]\nk: v\nflag\nincludedir = /x\n';
    assert.deepEqual(Ini.parse(text).warnings, []);
  });

  it('skips every kind of include', () => {
    const { data, warnings } = Ini.parse('%include a\n.include b\nincludedir /c');
    assert.deepEqual(data, {});
    assert.deepEqual(
      warnings.map(({ code }) => code),
      Array(3).fill('include_not_followed'),
    );
  });

  it('says which dialects read a file that it rejects', () => {
    assert.throws(() => Ini.parse('[e]\nflags = -g\n  -D A=1\n  -D B'), /with dialect=python or/);
    assert.throws(() => Ini.parse('[e'), /after it$/);
  });

  it('chooses a dialect by the name of the file', () => {
    const names = {
      systemd: 'a.service /etc/systemd/journald.conf a.service.d/x.conf',
      mysql: 'my.cnf C:\\MY.INI /etc/mysql/conf.d/a.cnf',
      python: 'tox.ini x/platformio.ini',
      git: '.gitconfig .git/config',
      php: 'php.ini /etc/php/8.2/cli/conf.d/a.ini',
      npm: '.npmrc',
      windows: 'a.INF',
      default: 'openssl.cnf detox.ini config',
    };
    for (const [dialect, filenames] of Object.entries(names))
      for (const filename of filenames.split(' '))
        assert.equal(Ini.parse('', { dialect: 'auto', filename }).dialect, dialect, filename);
  });

  it('cuts inline comments on request', () => {
    const { data } = Ini.parse('a=1 # one\nb= ; none\nc = #fff\nflag ; on', { inlineComments: true });
    assert.deepEqual(data, { a: '1', b: '', c: '#fff', flag: null });
  });

  it('follows the policy for repeated keys', () => {
    assert.deepEqual(
      ['first', 'LAST'].map((duplicates) => Ini.parse('a=1\na=2', { duplicates }).data.a),
      ['1', '2'],
    );
    assert.deepEqual(badLines('a=1\na=2', { duplicates: 'error' }), [2]);
  });

  it('converts only what prints back the same', () => {
    const values = ['-2.5', 'false', '"3"', '03', '2.50', '100000000000000000000', 'NaN', '', 'True'];
    const { data } = Ini.parse(values.map((value) => `k=${value}`).join('\n'), { types: true });
    assert.deepEqual(data.k, [-2.5, false, '3', ...values.slice(3)]);
  });

  it('lists 100 lines and counts the rest', () => {
    assert.throws(
      () => Ini.parse('a b\n'.repeat(130)),
      (error) => error.errors.length === 100 && /30 more/.test(error.message),
    );
    const { warnings, moreWarnings } = Ini.parse('a=b ;c\n'.repeat(130));
    assert.equal(warnings.length, 100);
    assert.equal(moreWarnings, 30);
  });

  it('rejects an option that the dialect would ignore', () => {
    assert.throws(() => Ini.parse('', { dialect: 'git', types: true }), /does not take the option types/);
  });

  for (const option of [
    { types: true },
    { inlineComments: true },
    { duplicates: 'last' },
    { repeatedSections: 'array' },
  ]) {
    it(`reads a file by the default rules if only they take ${Object.keys(option)}`, () => {
      const text = '[epel]\nenabled=1\nname=a ; b\nname=c\n[epel]';
      for (const filename of ['epel.repo', 'smb.conf', '.aws/config', 'jail.local', 'a.desktop'])
        assert.deepEqual(
          Ini.parse(text, { filename, ...option }),
          Ini.parse(text, { dialect: 'default', ...option }),
        );
      assert.throws(() => Ini.parse(text, { filename: 'my.cnf', ...option }), /does not take the option/);
    });
  }

  it('rejects small files that would give huge or very deep data', () => {
    const lines = (make) => Array.from({ length: 1500 }, (_, i) => make(i)).join('\n');
    const python = `[DEFAULT]\n${lines((i) => `k${i}=`)}\n${lines((i) => `[s${i}]`)}`;
    assert.throws(() => Ini.parse(python, { dialect: 'python' }), { code: 'limit_exceeded' });
    assert.throws(() => Ini.parse(`[${'a.'.repeat(200)}a]`, { dialect: 'npm' }), { code: 'limit_exceeded' });
  });
});
