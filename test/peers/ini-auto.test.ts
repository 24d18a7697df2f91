import fc from 'fast-check';
import assert from 'node:assert/strict';
import { Ini, ThinrouteError } from '../../src';
import { awkwardText, iniDocument } from '../support/ini-documents';
import { gluedFrom, samples } from '../support/property';
import { byGoIni, byPhp, byPhpFpm, byPython, bySamba } from './owners/readers';

const EVERYDAY = [
  'pass #1 word',
  '"x y"',
  'abc#123',
  'YWJjZA==',
  'None',
  'a"b',
  'C:\\dir\\',
  '100%',
  'a;b',
  '${HOME}',
  'yes or no',
];
const valuesFor = (count) => [
  ...EVERYDAY,
  ...samples(
    fc.oneof(awkwardText, gluedFrom(['a', ' ', '\n', '`', '"""', '% ', '\\', '${', '}', 'no', '&', '~'], 5)),
    count,
  ),
];

function unlessRefused(work) {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof ThinrouteError)) throw error;
  }
}

const POOL = 'user = nobody\ngroup = nogroup\nlisten = 127.0.0.1:9\npm = static\npm.max_children = 1\n';

/** `section` has `old`, which is set, and lacks `fresh`. The last section, `other`, can be removed. */
const OWNERS = {
  Supervisor: {
    filename: 'supervisord.conf',
    read: byPython('supervisor', 'expand'),
    text: '[s]\nOld=1 ; why\nenvironment=A="1",\n    B="2"\n\n[other]\nk=1\n',
  },
  Fail2ban: {
    filename: 'jail.local',
    read: byPython('fail2ban', 'expand'),
    text: '[s]\nenabled = true\nold = ban[name=ssh]\n   mail[dest=root] ; why\n[other]\nk = 1\n',
  },
  dnf: {
    filename: 'x.repo',
    read: byPython('dnf'),
    text: '[s]\nold=https://a.example/\n  https://b.example/?x=1\n\n[other]\nk=1\n',
  },
  botocore: {
    filename: '.aws/config',
    read: byPython('aws'),
    text: '[s]\nold = 1\ns3 =\n  a = 1\n[other]\nk = 1\n',
  },
  GLib: {
    filename: 'a.desktop',
    read: byPython('glib'),
    text: '[s]\nold=0\nold=1\nName[de]=x\n\n[other]\nk=1\n',
  },
  Gitea: {
    filename: 'gitea/app.ini',
    read: byGoIni('gitea'),
    text: '[s]\nold = `1#` ; why\n[other]\nk = 1\n',
  },
  Grafana: {
    filename: 'grafana.ini',
    read: byGoIni('grafana'),
    text: '[s]\n;old = 0\nold = 1\n[other]\nk = 1\n',
  },
  Samba: {
    filename: 'smb.conf',
    read: bySamba,
    text: '[S]\n  path = /tmp\n  Comment = a \\\n    b\n[other]\n  path = /tmp\n',
    section: 's',
    shownAs: 'S',
    old: 'comment',
    fresh: 'preexec',
    count: 60,
    // It does not print a setting that has its default.
    accepts: (value) => value !== '',
  },
  'PHP-FPM': {
    filename: 'pool.d/www.conf',
    read: byPhpFpm,
    text: `[global]\nerror_log = /dev/null\n[s]\n${POOL}env[OLD] = "1" ; why\n[other]\n${POOL.replace(':9', ':10')}`,
    old: 'env[OLD]',
    fresh: 'env[NEW]',
    count: 100,
    accepts: (value) => value !== '',
  },
};

for (const [name, owner] of Object.entries(OWNERS)) {
  describe(`${name}, with the dialect left to auto`, function () {
    this.timeout(600_000);
    const { filename, read, text, section = 's', shownAs = section, old = 'old', fresh = 'fresh' } = owner;
    const edit = (changes) =>
      Ini.edit(text, { filename, ...changes, onWarning: ({ message }) => assert.fail(message) });

    /** Each case is the edited text, and a function that makes the same change to what the owner read before. */
    function assertOwnerAgrees(cases) {
      const [before, ...afters] = read([text, ...cases.map(([edited]) => edited)]);
      cases.forEach(([edited, change], i) => {
        const expected = structuredClone(before);
        change(expected);
        assert.deepEqual(afters[i], expected, JSON.stringify(edited));
      });
    }

    for (const [verb, key] of [
      ['set', old],
      ['set', fresh],
      ['add', fresh],
    ]) {
      it(`reads the values that ${verb} gives ${key}`, () => {
        const values = valuesFor(owner.count ?? 600).filter(owner.accepts ?? (() => true));
        const cases = values.flatMap((value) => {
          const edited = unlessRefused(() => edit({ [verb]: [{ section, key, value }] }));
          return edited ? [[edited, (data) => (data[shownAs][key] = value)]] : [];
        });
        assert.ok(cases.length > values.length / 2, `only ${cases.length} of ${values.length} were written`);
        assertOwnerAgrees(cases);
      });
    }

    it('loses just what was removed', () =>
      assertOwnerAgrees([
        [edit({ remove: [{ section, key: old }] }), (data) => delete data[shownAs][old]],
        [edit({ remove: [{ section: 'other' }] }), (data) => delete data.other],
      ]));

    if (name !== 'PHP-FPM') {
      it('gets a new section', () =>
        assertOwnerAgrees([
          [
            edit({ set: [{ section: 'a b', key: 'path', value: '/x' }] }),
            (data) => (data['a b'] = { path: '/x' }),
          ],
        ]));
    }

    if (/Fail2ban|dnf/.test(name)) {
      it('gains and loses single lines of a list', () => {
        const lines = Ini.parse(text, { filename }).data.s.old.split('\n');
        const change = (verb, value) => edit({ [verb]: [{ section, key: old, value }] });
        assertOwnerAgrees([
          [change('remove', lines[0]), (data) => (data.s.old = lines[1])],
          [change('remove', lines[1]), (data) => (data.s.old = lines[0])],
          [change('add', 'c'), (data) => (data.s.old += '\nc')],
        ]);
      });
    }

    if (name === 'botocore') {
      it('has its nested settings changed', () => {
        const set = (key) => edit({ set: [{ section, key, value: 'x = y' }] });
        assertOwnerAgrees([
          [set('s3.a'), (data) => (data.s.s3.a = 'x = y')],
          [set('s3.b'), (data) => (data.s.s3.b = 'x = y')],
          [set('sts.a'), (data) => (data.s.sts = { a: 'x = y' })],
          [edit({ remove: [{ section, key: 's3.a' }] }), (data) => delete data.s.s3],
        ]);
      });
    }
  });
}

describe('reading generated documents', function () {
  this.timeout(600_000);
  // docs/reference/ini-dialects.md lists these differences.
  const PARSERS = {
    supervisor: [byPython('supervisor'), /DEFAULT|\S[;#]/],
    fail2ban: [byPython('fail2ban'), /DEFAULT/],
    aws: [byPython('aws'), /DEFAULT/],
    dnf: [byPython('dnf'), /\r|\[.*\].*\]/],
    glib: [byPython('glib'), /\\[^sntr\\]/],
    'go-ini': [byGoIni('gitea'), /DEFAULT|^[^[]|\n\s*["-]/],
  };
  for (const [dialect, [read, differs]] of Object.entries(PARSERS)) {
    it(`${dialect} agrees with its owner`, () => {
      const texts = samples(iniDocument, 4000).filter((text) => !differs.test(text));
      const theirs = read(texts);
      texts.forEach((text, i) =>
        assert.deepEqual(
          unlessRefused(() => Ini.parse(text, { dialect }).data) ?? null,
          theirs[i],
          JSON.stringify(text),
        ),
      );
      assert.ok(theirs.filter(Boolean).length > 300);
    });
  }
});

describe('php.ini, as PHP loads it', () => {
  it('has the values that were set, unless the edit warned', () => {
    const isMeantAsText = (value) => !/^(?:true|no)$|\n|\$\{/.test(value);
    const values = valuesFor(3000).filter(isMeantAsText);
    const set = values.map((value, i) => ({ section: 'PHP', key: `k${i}`, value }));
    const text = Ini.edit('[PHP]\nk0 = 1 ; why\n', {
      filename: 'php.ini',
      set,
      onWarning: ({ message }) => assert.fail(message),
    });
    assert.deepEqual(byPhp(text, values.length), values);
  });

  it('has switches and constants, and the line that counts in any section', () => {
    const set = ['Off', 'E_ALL & ~(E_NOTICE | E_ALL)', 'new'].map((value, i) => ({ key: `k${i}`, value }));
    const text = Ini.edit('[PHP]\nk0 = 1\nk1 = "x"\n[Session]\nk2 = old\n', { filename: 'php.ini', set });
    assert.deepEqual(byPhp(text, 3), ['', '0', 'new']);
  });
});
