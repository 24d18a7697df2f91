import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Ini } from '../../src';
import { CLI } from '../support/command';
import { scratchFolder } from '../support/scratch';
import { run } from '../support/tools';
import { byPython } from './owners/readers';

const VALUES = [
  'plain',
  'two words',
  'pg://u:p%40s@h/d',
  '100%',
  'Pa$word1',
  "O'Neil",
  'a"b',
  'p#ss',
  'a ; b',
  'C:\\dir',
  '-a -b',
];

/** OpenSSL prints the configuration that it has read only as part of a request. */
const byOpenssl = (texts) =>
  texts.map((text) => {
    const path = join(scratchFolder(), 'openssl.cnf');
    writeFileSync(path, text);
    const args = ['req', '-new', '-newkey', 'ed25519', '-nodes', '-keyout', '/dev/null', '-config', path];
    const { stdout } = spawnSync('openssl', [...args, '-noout', '-subject', '-nameopt', 'utf8'], {
      encoding: 'utf8',
    });
    return /^subject=CN=(.*)/.exec(stdout)?.[1];
  });

/** At this log level, `verify` prints each unit as it was loaded. */
const bySystemd = (texts) =>
  texts.map((text) => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'a.service'), text);
    const env = { ...process.env, SYSTEMD_LOG_LEVEL: 'debug' };
    const { stdout } = spawnSync('systemd-analyze', ['verify', '--man=no', join(folder, 'a.service')], {
      encoding: 'utf8',
      env,
    });
    return /Environment: V=(.*)/.exec(stdout)?.[1];
  });

const inSection =
  (read, key = 'k') =>
  (texts) =>
    read(texts).map((data) => data?.s?.[key]);

const OWNERS = {
  'alembic.ini': { text: '[s]\n', read: inSection(byPython('alembic')) },
  'setup.cfg': { text: '[s]\n', read: inSection(byPython('setuptools')) },
  'pytest.ini': { text: '[s]\n', key: 'MyKey', read: inSection(byPython('pytest'), 'MyKey') },
  'ansible.cfg': { text: '[s]\n', read: inSection(byPython('ansible')) },
  'keystone.conf': { text: '[s]\n#keys = $state_path/keys\n', read: inSection(byPython('oslo')) },
  'openssl.cnf': {
    text: 'dir = .\ncerts = $dir/certs\n[req]\nprompt = no\ndistinguished_name = s\n[s]\n',
    key: 'CN',
    read: byOpenssl,
  },
  'a.service': {
    text: '[Service]\nExecStart=/bin/true\n',
    section: 'Service',
    key: 'Environment',
    prefix: 'V=',
    read: bySystemd,
  },
};

describe('an edit is right for its owner, or warns', function () {
  this.timeout(600_000);

  for (const [filename, { text, section = 's', key = 'k', prefix = '', read }] of Object.entries(OWNERS)) {
    it(filename, () => {
      const edits = VALUES.map((value) => {
        const warnings = [];
        const set = [{ section, key, value: prefix + value }];
        return {
          value,
          warnings,
          text: Ini.edit(text, { filename, set, onWarning: (each) => warnings.push(each) }),
        };
      });
      const silent = edits.filter(({ warnings }) => warnings.length === 0);
      assert.ok(silent.length >= 4, 'too many edits warned');
      assert.deepEqual(
        read(silent.map((edit) => edit.text)),
        silent.map(({ value }) => value),
      );
    });
  }
});

describe('--diff', () => {
  for (const name of ['café.ini', 'my file.ini', 'a "b".ini']) {
    it(`gives what patch applies to ${name}`, () => {
      const cwd = scratchFolder();
      writeFileSync(join(cwd, name), 'k=1\n');
      const input = run(process.execPath, [CLI, 'ini', 'set', name, '', 'k', '2', '--diff', '--dry-run'], {
        cwd,
      });
      run('patch', ['-p0', '--batch'], { cwd, input });
      assert.equal(readFileSync(join(cwd, name), 'utf8'), 'k=2\n');
    });
  }
});
