import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../support/scratch';
import { CLI } from '../support/command';
import { startProcess } from '../support/server-process';

describe('the subcommands of thinroute ini', () => {
  let cwd;
  const write = (name, text) => fs.writeFileSync(join(cwd, name), text);
  const read = (name) => fs.readFileSync(join(cwd, name), 'latin1');
  const ini = (...args) => spawnSync(process.execPath, [CLI, 'ini', ...args], { cwd, encoding: 'utf8' });
  beforeEach(() => (cwd = scratchFolder()));

  const lookUps = [
    ['a.ini', 'top=1\n[s]\nk=a\nk=b', ['s', 'k'], 'a\nb\n'],
    ['a.ini', 's=1\n[s]\nk=a', [''], '{\n  "s": "1"\n}\n'],
    ['wg0.conf', '[P]\nid=1\nk=a\n[P]\nid=2\nk=b', ['P', 'k', '--where', 'id=2'], 'b\n'],
    ['tox.ini', '[DEFAULT]\nk=1\n[s]', ['s', 'K'], '1\n'],
    ['php.ini', '[PHP]\nextension=a\nextension=b', ['PHP', 'extension'], 'a\nb\n'],
    ['php.ini', 'm[a]=1\nm[b]=2', ['', 'm[b]'], '2\n'],
    ['my.cnf', '[S]\nmax-size="1" # c', ['s', 'max_size'], '1\n'],
    ['config', '[s]\nj=1 ; c\nk=2', ['s', 'k'], '2\n'],
    ['php.ini', '[PHP]\nk=1', ['', 'k'], '1\n'],
    ['.gitconfig', '[Remote "Up"]\nURL=x', ['remote.Up', 'url'], 'x\n'],
  ];
  for (const [name, text, args, printed] of lookUps) {
    it(`gets ${args.join(' ')} from ${name}`, () => {
      write(name, text);
      const { status, stdout, stderr } = ini('get', name, ...args);
      assert.deepEqual({ status, stdout, stderr }, { status: 0, stdout: printed, stderr: '' });
    });
  }

  it('warns when the key that it gets follows an indented header', () => {
    write('a.ini', '[one]\na=1\n\n [two]\nb = 2\n');
    assert.match(ini('get', 'a.ini', 'one', 'b').stderr, /line 4: .*header_in_value/);
  });

  it('leaves php.ini unchanged when set is given the output of get', () => {
    ini('set', 'php.ini', 'PHP', 'k', 'say "hi"');
    const before = read('php.ini');
    const { stderr } = ini('set', 'php.ini', 'PHP', 'k', ini('get', 'php.ini', 'PHP', 'k').stdout.trimEnd());
    assert.equal(read('php.ini'), before);
    assert.equal(stderr, '');
  });

  it('exits with 1 for a missing key, section or file, and 2 for wrong usage', () => {
    write('a.ini', '[s]');
    const statuses = {
      'get a.ini s k': 1,
      'get a.ini t': 1,
      'get b.ini s': 1,
      'remove b.ini s': 1,
      'set a.ini s k': 2,
      'get a.ini s --fast': 2,
    };
    for (const [words, status] of Object.entries(statuses))
      assert.equal(ini(...words.split(' ')).status, status, words);
    assert.deepEqual(fs.readdirSync(cwd), ['a.ini']);
  });

  it('creates a file, and changes it step by step', () => {
    for (const words of [
      'set my.cnf s k p#ss',
      'add my.cnf s j -1',
      'add my.cnf s j -- --2',
      'remove my.cnf s j -1',
    ])
      assert.equal(ini(...words.split(' ')).stderr, '');
    assert.equal(ini('remove', 'my.cnf', 's', 'k', '--dry-run').stdout, '[s]\nj=--2\n');
    assert.equal(read('my.cnf'), '[s]\nk="p#ss"\nj=--2\n');
  });

  it('gets a nested setting of AWS', () => {
    write('config', '[default]\ns3 =\n  style = path\n');
    assert.equal(ini('get', 'config', 'default', 's3.style', '--dialect', 'aws').stdout, 'path\n');
  });

  it('names options by their flags in its messages', () => {
    write('a.ini', 'k=1 ; c\n[s]\n[s]\n');
    assert.match(ini('set', 'a.ini', '', 'k', '2').stderr, /--inline-comments cuts/);
    assert.match(ini('get', 'a.ini', 's').stderr, /one\. --where KEY=VALUE picks one \(/);
    assert.match(ini('set', '.env', '', 'k', 'a b').stderr, /with --raw/);
    assert.match(ini('get', 'a.ini', 's', '--dialect=python').stderr, /read with --dialect default/);
  });

  it('writes raw values and bare keys', () => {
    ini('set', 'my.cnf', 's', 'k', "'*'", '--raw');
    ini('add', '--bare', 'my.cnf', 's', 'quick');
    assert.equal(read('my.cnf'), "[s]\nk='*'\nquick\n");
  });

  it('lists sections and keys, each once', () => {
    write('my.cnf', '[a]\nx-y=1\n[b]\n[A]\nx_y=2\nz');
    assert.equal(ini('list', 'my.cnf').stdout, 'a\nb\n');
    assert.equal(ini('list', 'my.cnf', 'a').stdout, 'x-y\nz\n');
    assert.equal(ini('list', 'my.cnf', 'c').status, 1);
  });

  it("merges a source that is read in the file's dialect", () => {
    write('php.ini', '[PHP]\n; keep\na = 1\nb = 2\n');
    write('more', '[PHP]\na = None\nextension=x\nextension=y\n[New]\nm[k] = "a\\"b"');
    assert.equal(ini('merge', 'php.ini', 'more').stderr, '');
    assert.equal(
      read('php.ini'),
      '[PHP]\n; keep\na = None\nb = 2\nextension = x\nextension = y\n\n[New]\nm[k] = "a\\"b"\n',
    );
  });

  it('merges nothing from a source with a bad line', () => {
    write('a.ini', 'k=1\n');
    write('more', 'k=2\n[oops');
    assert.match(ini('merge', 'a.ini', 'more').stderr, /SOURCE: line 2/);
    assert.equal(read('a.ini'), 'k=1\n');
  });

  it('prints a diff of what changed, and nothing if nothing did', () => {
    write('a.ini', 'j=0\nk=1\n');
    const diff = '--- a.ini\n+++ a.ini\n@@ -1,2 +1,2 @@\n j=0\n-k=1\n+k=2\n';
    const set = (...options) => ini('set', 'a.ini', '', 'k', '2', '--diff', ...options).stdout;
    assert.deepEqual(set('--dry-run'), diff);
    assert.deepEqual(set(), diff);
    assert.equal(set(), '');
  });

  it('creates a file for secrets so that only its owner can read it', () => {
    for (const name of ['.my.cnf', 'sssd.conf', '.odbc.ini', '.env.production']) {
      ini('set', name, 'client', 'password', 'x');
      assert.equal(fs.statSync(join(cwd, name)).mode & 0o777, 0o600, name);
    }
  });

  it('keeps the encoding, the mode, the owner and a link', () => {
    const path = join(cwd, 'real.ini');
    write('real.ini', Buffer.from('k=1\nj=\xe9', 'latin1'));
    fs.chmodSync(path, 0o640);
    if (process.getuid() === 0) fs.chownSync(path, 1234, 1234);
    fs.symlinkSync('real.ini', join(cwd, 'link.ini'));
    const identity = () => ['mode', 'uid', 'gid'].map((field) => fs.statSync(path)[field]);
    const before = identity();
    assert.match(ini('set', 'link.ini', '', 'k', 'ü').stderr, /encoding_guessed/);
    assert.equal(read('real.ini'), 'k=\xfc\nj=\xe9');
    assert.deepEqual(identity(), before);
    assert.equal(fs.readlinkSync(join(cwd, 'link.ini')), 'real.ini');
  });

  it('does not touch a file that would not change', () => {
    write('a.ini', 'k = 1');
    const stamps = () => [cwd, join(cwd, 'a.ini')].map((path) => fs.statSync(path).ctimeMs);
    const before = stamps();
    assert.equal(ini('set', 'a.ini', '', 'k', '1').status, 0);
    assert.deepEqual(stamps(), before);
  });

  it('leaves the file whole, and nothing beside it, when the write fails midway', () => {
    const text = 'j=1\n'.repeat(2000);
    write('a.ini', text);
    const limited = [
      '-c',
      'ulimit -f 2; exec "$@"',
      'sh',
      process.execPath,
      CLI,
      'ini',
      'set',
      'a.ini',
      '',
      'k',
      '1',
    ];
    const { status, stderr } = spawnSync('sh', limited, { cwd, encoding: 'utf8' });
    assert.equal(status, 1);
    assert.deepEqual(read('a.ini'), text);
    assert.deepEqual(fs.readdirSync(cwd), ['a.ini']);
    assert.match(stderr, /cannot change "a.ini": file too large/);
  });

  it('loses none of several edits at once @slow', async () => {
    const keys = [...'abcdefgh'];
    await Promise.all(
      keys.map(
        (key) => startProcess(process.execPath, [CLI, 'ini', 'set', 'a.ini', 's', key, '1'], { cwd }).exited,
      ),
    );
    assert.deepEqual(Object.keys(JSON.parse(ini('get', 'a.ini', 's').stdout)).sort(), keys);
  });

  it('gives the usage of a subcommand that has no operands', () => {
    const { status, stderr } = ini('set');
    assert.equal(status, 2);
    assert.match(stderr, /usage: thinroute ini set .*<file> <section> <key>/);
  });

  it('takes a value that starts with one dash, and options after it', () => {
    assert.equal(ini('set', 'a.ini', '', 'k', '-Xmx2g', '--dry-run').stdout, 'k=-Xmx2g\n');
    assert.equal(ini('set', '--dry-run', 'a.ini', '', 'k', '-h').stdout, 'k=-h\n');
  });

  it('merges new keys in their own letter case', () => {
    write('pytest.ini', '[pytest]\n');
    write('more', '[pytest]\nDJANGO_SETTINGS_MODULE = a.b\n');
    ini('merge', 'pytest.ini', 'more');
    assert.equal(read('pytest.ini'), read('more'));
  });

  it('still prints a whole file that is named like a subcommand', () => {
    write('get', 'k=1');
    assert.deepEqual(JSON.parse(ini('get').stdout), { k: '1' });
  });
});
