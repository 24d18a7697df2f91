import fc from 'fast-check';
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Ini, ThinrouteError } from '../../src';
import { awkwardText, iniDocument } from '../support/ini-documents';
import { gluedFrom, samples } from '../support/property';
import { scratchFolder } from '../support/scratch';
import { run } from '../support/tools';

function unlessRefused(work) {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof ThinrouteError)) throw error;
  }
}

describe('INI against the programs that own the files', function () {
  this.timeout(600_000);
  const folder = scratchFolder();
  const saved = (name, text) => (writeFileSync(join(folder, name), text), join(folder, name));

  describe('systemd', () => {
    const HEAD = '[Service]\nExecStart=/bin/true\n';

    /** No generated value is a valid `Restart`, so systemd complains of each one, and quotes what it received. */
    function received(texts) {
      run('systemd-analyze', ['--version'], { from: 'systemd' });
      const paths = texts.map((text, i) => saved(`unit${i}.service`, text));
      const { stderr } = spawnSync('systemd-analyze', ['verify', '--man=no', ...paths], {
        encoding: 'utf8',
        maxBuffer: 2 ** 28,
      });
      const values = texts.map(() => []);
      for (const [, i, value] of stderr.matchAll(
        /unit(\d+)\.service:\d+: Failed to parse .*?, ignoring: (.*)/g,
      ))
        values[i].push(value);
      return values;
    }

    it('receives the values that an edit writes', () => {
      const write = (value) =>
        Ini.edit(`${HEAD}Restart="old"\n`, {
          dialect: 'systemd',
          set: [{ section: 'Service', key: 'Restart', value }],
        });
      const values = samples(awkwardText, 1000).filter((value) => unlessRefused(() => write(value)));
      assert.ok(values.length > 500);
      assert.deepEqual(received(values.map(write)).flat(), values);
    });

    it('reads the same values from generated files', () => {
      const pieces = [
        '\nRestart=',
        '\n Restart = ',
        '\n',
        '\r\n',
        '\\\n',
        '\\\n',
        '\\',
        ' ',
        '\t',
        '#',
        ';',
        '"',
        'x',
        '=',
        '\n[Service]\n',
      ];
      const texts = samples(gluedFrom(pieces, 14), 2000).map((text) => `${HEAD}Restart=${text}`);
      const ours = texts.map((text) =>
        unlessRefused(() => [Ini.parse(text, { dialect: 'systemd' }).data.Service.Restart].flat()),
      );
      received(texts).forEach(
        (theirs, i) => ours[i] && assert.deepEqual(ours[i], theirs, JSON.stringify(texts[i])),
      );
      assert.ok(ours.filter(Boolean).length > 1800);
    });
  });

  describe('MySQL', () => {
    const printed = (text, group) =>
      spawnSync('my_print_defaults', [`--defaults-file=${saved('my.cnf', text)}`, group], {
        encoding: 'utf8',
      });
    const option = (key, value) => (value === null ? `--${key}\n` : `--${key}=${value}\n`);
    before(() => run('my_print_defaults', ['--version'], { from: 'mariadb-client-core' }));

    it('receives the values that an edit writes', () => {
      const values = samples(
        fc.oneof(awkwardText, gluedFrom(['a', '\n', '\r', '\\', '"', '#', 'à', '\\s', ' '])),
        2000,
      );
      const text = Ini.edit('[client]\nk=1 # note\n', {
        dialect: 'mysql',
        set: [{ section: 'client', key: 'k', value: values }],
      });
      assert.equal(printed(text, 'client').stdout, values.map((value) => option('k', value)).join(''));
    });

    it('reads the same values from generated files, and refuses the same', () => {
      // An option with no name is refused here, and only by the server there.
      for (const text of samples(iniDocument, 2000).filter((each) => !/^\s*=/m.test(each))) {
        const data = unlessRefused(() => Ini.parse(text, { dialect: 'mysql' }).data);
        const { status, stdout } = printed(text, 'main');
        assert.equal(status === 0, data !== undefined, JSON.stringify(text));
        const ours = Object.entries(data?.main ?? {}).flatMap(([key, value]) =>
          [value].flat().map((each) => option(key, each)),
        );
        if (data)
          assert.deepEqual(ours.join('').split('\n').sort(), stdout.split('\n').sort(), JSON.stringify(text));
      }
    });
  });

  it('PHP loads the extensions that are set, added and not removed', () => {
    const line = (value) => [{ section: 'PHP', key: 'extension', value }];
    const loaded = (changes) => {
      const text = Ini.edit('[PHP]\nextension=ctype\nextension=ftp\n', { dialect: 'php', ...changes });
      return run('php', ['-n', '-c', saved('php.ini', text), '-m'], { from: 'php-cli' }).match(
        /^(?:ctype|exif|ftp)$/gm,
      );
    };
    assert.deepEqual(loaded({ set: line(['ctype', 'ftp', 'exif']) }), ['ctype', 'exif', 'ftp']);
    assert.deepEqual(loaded({ add: line('exif'), remove: line('ftp') }), ['ctype', 'exif']);
  });
});
