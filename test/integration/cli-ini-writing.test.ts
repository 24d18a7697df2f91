import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { isAbandoned, lock } from '../../src/cli/safe-write/lock';
import { tryMachineLock } from '../../src/cli/safe-write/machine-lock';
import { scratchFolder } from '../support/scratch';
import { CLI } from '../support/command';
import { startProcess } from '../support/server-process';

const onLinux = process.platform === 'linux' ? it : it.skip;
const FAILING = ['--require', require.resolve('../support/failing-write.js')];

describe('how thinroute ini writes a file', () => {
  let cwd;
  const read = (name = 'a.ini') => fs.readFileSync(join(cwd, name), 'utf8');
  const set = (value, FAULT) =>
    spawnSync(process.execPath, [...FAILING, CLI, 'ini', 'set', 'a.ini', '', 'k', value], {
      cwd,
      encoding: 'utf8',
      env: { ...process.env, FAULT },
    });
  beforeEach(() => fs.writeFileSync(join((cwd = scratchFolder()), 'a.ini'), 'k=old\n'));

  for (const value of ['1', 'much longer']) {
    it(`overwrites one that cannot be replaced with "${value}", and leaves nothing beside it`, () => {
      const { status, stderr } = set(value);
      assert.equal(status, 0);
      assert.equal(stderr, '');
      assert.equal(read(), `k=${value}\n`);
      assert.deepEqual(fs.readdirSync(cwd), ['a.ini']);
    });
  }

  it('puts the old content back when overwriting fails', () => {
    assert.equal(set('much longer', 'once').status, 1);
    assert.equal(read(), 'k=old\n');
    assert.deepEqual(fs.readdirSync(cwd), ['a.ini']);
  });

  it('says where the copy is when it cannot put the old content back', () => {
    assert.match(set('new', 'always').stderr, /is damaged.*\.a\.ini\.thinroute-old/);
    assert.equal(read('.a.ini.thinroute-old'), 'k=old\n');
  });

  it('leaves a private copy when it is killed, and every command fails until the file is restored', () => {
    set('new', 'kill');
    const damaged = read();
    for (const words of [
      'set a.ini  k new',
      'set a.ini  k x --dry-run',
      'get a.ini  k',
      'list a.ini',
      'a.ini',
    ]) {
      const { status, stderr } = spawnSync(process.execPath, [CLI, 'ini', ...words.split(' ')], {
        cwd,
        encoding: 'utf8',
      });
      assert.equal(status, 1, words);
      assert.match(stderr, /was cut off.*is in ".*\.a\.ini\.thinroute-old"/);
    }
    assert.equal(read(), damaged);
    assert.equal(read('.a.ini.thinroute-old'), 'k=old\n');
    assert.equal(fs.statSync(join(cwd, '.a.ini.thinroute-old')).mode & 0o777, 0o600);

    fs.writeFileSync(join(cwd, 'a.ini'), 'k=old\n');
    assert.equal(set('next').status, 0);
    assert.deepEqual(fs.readdirSync(cwd), ['a.ini']);
  });

  it('rejects a damaged file even if the edit would change nothing in it', () => {
    fs.writeFileSync(join(cwd, '.a.ini.thinroute-old'), 'k=much longer\n');
    assert.equal(set('old').status, 1);
  });

  for (const content of ['', '1234', 'k=half']) {
    it(`is not blocked by somebody else's old lock with "${content}", and leaves it`, () => {
      fs.writeFileSync(join(cwd, '.a.ini.lock'), content);
      fs.utimesSync(join(cwd, '.a.ini.lock'), 0, 0);
      assert.equal(set('1').status, 0);
      assert.deepEqual(fs.readdirSync(cwd), ['.a.ini.lock', 'a.ini']);
    });
  }

  it("never treats a running process's lock as abandoned, however old it is", async () => {
    const lockFile = join(cwd, '.a.ini.lock');
    const unlock = await lock(join(cwd, 'a.ini'), lockFile);
    fs.utimesSync(lockFile, 0, 0);
    assert.equal(isAbandoned(lockFile), false);
    unlock();
  });

  onLinux('keeps out an edit whose lock file is in another place', async () => {
    const unlock = await lock(join(cwd, 'a.ini'), join(scratchFolder(), 'private.lock'));
    assert.equal(await tryMachineLock(join(cwd, 'a.ini')), undefined);
    unlock();
  });

  it('loses none of several overwrites at once @slow', async () => {
    const keys = [...'abcdefgh'];
    const edits = keys.map((key) =>
      startProcess(process.execPath, [...FAILING, CLI, 'ini', 'set', 'a.ini', '', key, '1'], { cwd }),
    );
    await Promise.all(edits.map(({ exited }) => exited));
    assert.deepEqual(read().trim().split('\n').sort(), [...keys.map((key) => `${key}=1`), 'k=old']);
  });
});
