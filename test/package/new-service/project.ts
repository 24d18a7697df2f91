import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ROOT } from '../../support/doc-examples';
import { scratchFolder } from '../../support/scratch';
import { startProcess, until } from '../../support/server-process';
import { run } from '../../support/tools';

export const npmRunNew = (...args) =>
  spawnSync('npm', ['run', 'new', '--', ...args], { cwd: ROOT, encoding: 'utf8' });

/** A service from `npm run new`. It is moved before it is used, to show that it holds all that it needs. */
export class Project {
  constructor(name) {
    const written = join(scratchFolder(), 'deep', name);
    const { status, stderr } = npmRunNew(written);
    assert.equal(status, 0, stderr);
    this.folder = join(scratchFolder(), 'moved');
    renameSync(written, this.folder);
  }

  npm(...args) {
    return run('npm', args, { cwd: this.folder });
  }

  read(path) {
    return readFileSync(join(this.folder, path), 'utf8');
  }

  write(path, text) {
    mkdirSync(dirname(join(this.folder, path)), { recursive: true });
    writeFileSync(join(this.folder, path), text);
  }

  /** Writes each code block of a guide to the path that its first line gives. */
  writeBlocks(blocks) {
    for (const code of blocks) this.write(/^\/\/ (\S+)/.exec(code)[1], code);
  }

  removeExample() {
    const tests = ['behaviours', 'routes', 'integration'].map((layer) => `test/${layer}/notes.test.ts`);
    for (const path of ['src/notes', 'routes/notes', ...tests])
      rmSync(join(this.folder, path), { recursive: true });
  }

  /** Runs an npm script that serves on a free loopback port, hands the server to `use`, and stops it. */
  async withServer(script, env, use) {
    const options = {
      cwd: this.folder,
      env: { ...process.env, HOST: '127.0.0.1', PORT: '0', ...env },
      detached: true,
    };
    const server = startProcess('npm', ['run', script], options);
    try {
      await until(() => server.stdout.includes('listening') || server.child.exitCode !== null);
      server.url = /listening on (\S+)/.exec(server.stdout)?.[1];
      assert.ok(server.url, server.stderr);
      await use(server);
    } finally {
      // The group has npm, the watcher of `dev`, and the service.
      if (server.child.exitCode === null) process.kill(-server.child.pid, 'SIGKILL');
      await server.exited;
    }
  }
}
