import assert from 'node:assert/strict';
import { codeBlocks, ROOT } from '../support/doc-examples';
import { scratchFolder } from '../support/scratch';
import { CLI, startServer } from '../support/command';
import { startProcess, until } from '../support/server-process';
import { run } from '../support/tools';

describe('npm start', () => {
  it('passes SIGTERM on to the server', async () => {
    const npm = startProcess('npm', ['start'], {
      cwd: ROOT,
      env: { ...process.env, HOST: '127.0.0.1', PORT: '0' },
    });
    await until(() => npm.stdout.includes('listening'));
    npm.child.kill('SIGTERM');
    assert.deepEqual(await npm.exited, [0, null]);
    assert.equal(npm.stdout.includes('shutting down'), true);
  });
});

describe('the shell transcripts of the docs', function () {
  this.timeout(300_000);

  it('print what they show', async () => {
    const { port } = await startServer({ RULES_DIR: `${ROOT}/docs/rules` });
    const cwd = scratchFolder();
    const steps = codeBlocks('console').flatMap((block) => block.split(/^\$ /m).slice(1));
    assert.ok(steps.length > 10);
    for (const step of steps) {
      // A command goes on over indented lines. Long output is wrapped in the same way.
      const [, command, shown] = /^(.*\n(?: .*\n)*)([^]*)/.exec(step);
      const script = `thinroute() { "${process.execPath}" "${CLI}" "$@"; }\n${command}`;
      const printed = run('bash', ['-c', script.replaceAll('localhost:3000', `127.0.0.1:${port}`)], { cwd });
      assert.equal(printed.trim(), shown.replace(/\n +/g, '').trim(), command);
    }
  });
});
