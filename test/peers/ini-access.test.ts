import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { CLI } from '../support/command';
import { scratchFolder } from '../support/scratch';
import { run } from '../support/tools';

const NOBODY = 65_534;
const asRoot = process.getuid() === 0 ? it : it.skip;

describe('who may read and write a file after an edit', () => {
  let cwd, file;
  const acl = (...args) => run('setfacl', args, { cwd, from: 'acl' });
  beforeEach(() => {
    cwd = scratchFolder();
    file = join(cwd, 'a.ini');
    fs.writeFileSync(file, 'k=1\n', { mode: 0o640 });
  });

  function assertEditKeepsAccess(nodeArgs = [CLI, 'ini', 'set', 'a.ini', '', 'k', '22']) {
    const access = () => run('getfacl', ['-n', 'a.ini'], { cwd, from: 'acl' });
    const before = access();
    run(process.execPath, nodeArgs, { cwd });
    assert.deepEqual(access(), before);
    assert.equal(fs.readFileSync(file, 'utf8'), 'k=22\n');
    assert.deepEqual(fs.readdirSync(cwd), ['a.ini']);
  }

  it('is the same with an ACL', () => {
    acl('-m', `u:${NOBODY}:rw,g::-`, 'a.ini');
    assertEditKeepsAccess();
  });

  it('is the same in a folder with a default ACL', () => {
    acl('-d', '-m', `u:${NOBODY}:rw`, '.');
    assertEditKeepsAccess();
  });

  for (const [folder, mode] of [
    ['read-only', 0o755],
    ['writable', 0o777],
  ]) {
    asRoot(`is the same for somebody else's file in a ${folder} folder`, () => {
      fs.chmodSync(cwd, mode);
      fs.chownSync(file, 0, NOBODY);
      fs.chmodSync(file, 0o660);
      // That user may be unable to read the project, so root loads the code first, by editing another file.
      const other = join(scratchFolder(), 'other.ini');
      fs.writeFileSync(other, 'k=1\n');
      const script = `
        const { runSubcommand } = require(${JSON.stringify(join(CLI, '../ini/subcommands'))});
        runSubcommand('set', [${JSON.stringify(other)}, '', 'k', '22']).then(() => {
          process.setgid(${NOBODY});
          process.setuid(${NOBODY});
          return runSubcommand('set', ['a.ini', '', 'k', '22']);
        });`;
      assertEditKeepsAccess(['-e', script]);
    });
  }
});
