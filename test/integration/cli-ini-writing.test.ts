import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { join } from 'node:path';
import { lock } from '../../src/cli/safe-write/lock';
import { scratchFolder } from '../support/scratch';
import { CLI } from '../support/command';
import { startProcess } from '../support/server-process';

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
      assert.deepEqual([status, stderr, read(), fs.readdirSync(cwd)], [0, '', `k=${value}\n`, ['a.ini']]);
    });
  }

  it('puts the old content back when overwriting fails', () => {
    assert.equal(set('much longer', 'once').status, 1);
    assert.deepEqual([read(), fs.readdirSync(cwd)], ['k=old\n', ['a.ini']]);
  });

  it('says where the copy is when it cannot', () => {
    assert.match(set('new', 'always').stderr, /is damaged.*\.a\.ini\.thinroute-old/);
    assert.equal(read('.a.ini.thinroute-old'), 'k=old\n');
  });

  it('leaves a private copy when it is killed, which the next edit keeps and names', () => {
    set('new', 'kill');
    const { status, stderr } = set('next');
    const copy = JSON.parse(/is in (".*")/.exec(stderr)[1]);
    assert.deepEqual(
      [status, fs.readFileSync(copy, 'utf8'), fs.statSync(copy).mode & 0o777],
      [0, 'k=old\n', 0o600],
    );
  });

  it('is not blocked by an old lock that names no holder', () => {
    fs.writeFileSync(join(cwd, '.a.ini.lock'), 'k=half');
    fs.utimesSync(join(cwd, '.a.ini.lock'), 0, 0);
    assert.deepEqual([set('1').status, fs.readdirSync(cwd)], [0, ['a.ini']]);
  });

  it('waits for a living holder, however old its lock is', async () => {
    const unlock = await lock(join(cwd, '.a.ini.lock'));
    fs.utimesSync(join(cwd, '.a.ini.lock'), 0, 0);
    const edit = startProcess(process.execPath, [CLI, 'ini', 'set', 'a.ini', '', 'k', '1'], { cwd });
    await new Promise((resolve) => setTimeout(resolve, 500));
    assert.equal(read(), 'k=old\n');
    unlock();
    await edit.exited;
    assert.equal(read(), 'k=1\n');
  });

  it('loses none of several overwrites at once', async () => {
    const keys = [...'abcdefgh'];
    const edits = keys.map((key) =>
      startProcess(process.execPath, [...FAILING, CLI, 'ini', 'set', 'a.ini', '', key, '1'], { cwd }),
    );
    await Promise.all(edits.map(({ exited }) => exited));
    assert.deepEqual(read().trim().split('\n').sort(), [...keys.map((key) => `${key}=1`), 'k=old']);
  });
});
