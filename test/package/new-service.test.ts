import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { codeBlocks, ROOT } from '../support/doc-examples';
import { scratchFolder } from '../support/scratch';
import { startProcess, until } from '../support/server-process';
import { run } from '../support/tools';

const npmRunNew = (...args) =>
  spawnSync('npm', ['run', 'new', '--', ...args], { cwd: ROOT, encoding: 'utf8' });

describe('npm run new', function () {
  this.timeout(600_000);
  let cwd;
  const npm = (...args) => run('npm', args, { cwd });
  const read = (path) => readFileSync(join(cwd, path), 'utf8');

  before(() => {
    cwd = join(scratchFolder(), 'deep/My Notes');
    const { status, stderr } = npmRunNew(cwd);
    assert.equal(status, 0, stderr);
  });

  it('leaves no trace of the other resources', () => {
    const files = readdirSync(cwd, { recursive: true }).filter((path) => statSync(join(cwd, path)).isFile());
    const trace =
      /factorial|\bprimes?\b|(?:\b|_)ini\b|rule[ -]?file|rules_?dir|[/']match[/']|eventbridge|mongo|re2js/i;
    // The lock file's hashes may spell anything.
    const textOf = (path) => `${path}\n${read(path)}`.replace(/"integrity": .*/g, '');
    assert.ok(files.length > 100);
    assert.deepEqual(
      files.filter((path) => trace.test(textOf(path))),
      [],
    );
  });

  it('locks no package that only they need', () => {
    const { packages } = JSON.parse(read('package-lock.json'));
    for (const name of ['re2js', 'commander', 'ts-pattern', 'mingo', 'gmp-wasm', 'js-ini', 'fastify'])
      assert.equal(packages[`node_modules/${name}`], undefined, name);
    assert.equal(packages[''].name, 'my-notes');
  });

  it('writes a service that installs, and starts under its own name', async () => {
    npm('ci', '--prefer-offline', '--no-audit');
    const server = startProcess('npm', ['start'], {
      cwd,
      env: { ...process.env, HOST: '127.0.0.1', PORT: '0' },
    });
    await until(() => server.stdout.includes('listening'));
    const [, url] = /^my-notes is listening on (\S+)/m.exec(server.stdout);
    try {
      const { info, paths } = await (await fetch(`${url}/openapi.json`)).json();
      assert.equal(info.title, 'my-notes');
      assert.deepEqual(
        Object.keys(paths).filter((path) => path.startsWith('/v1')),
        ['/v1/person'],
      );
      const heavy = JSON.stringify({ name: 'a'.repeat(50_000), age: 1 });
      assert.equal((await fetch(`${url}/v1/person`, { method: 'POST', body: heavy })).status, 200);
    } finally {
      server.child.kill('SIGTERM');
      await server.exited;
    }
  });

  it('passes its tests and its lint', () => {
    assert.match(npm('test'), /8 of 8 routes tested[^]*\d{3} passing/);
    assert.match(npm('run', 'test:core'), /\d{3} passing/);
    npm('run', 'lint');
  });

  it('passes them with the resource of docs/resources.md', () => {
    for (const code of codeBlocks('ts', ['docs/resources.md'])) {
      const [, path] = /^\/\/ (\S+)/.exec(code);
      mkdirSync(dirname(join(cwd, path)), { recursive: true });
      writeFileSync(join(cwd, path), code);
    }
    cpSync(
      join(__dirname, 'new-service/bookmarks.check.ts'),
      join(cwd, 'test/integration/bookmarks.test.ts'),
    );
    assert.match(npm('test'), /12 of 12 routes tested/);
    npm('run', 'lint');
  });

  it('passes them once the example is removed', () => {
    for (const folder of ['src', 'routes']) rmSync(join(cwd, folder, 'person'), { recursive: true });
    for (const layer of ['behaviours', 'routes', 'integration'])
      rmSync(join(cwd, 'test', layer, 'person.test.ts'));
    rmSync(join(cwd, 'test/integration/bookmarks.test.ts'));
    const list = read('routes/resources.ts')
      .replace(/import \{ person.*\n/, '')
      .replace('person, ', '');
    writeFileSync(join(cwd, 'routes/resources.ts'), list);
    assert.match(npm('test'), /11 of 11 routes tested/);
  });

  it('refuses a folder that is not empty, and touches nothing in it', () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, '.hidden'), 'mine');
    for (const path of [folder, join(folder, '.hidden')]) {
      const { status, stderr } = npmRunNew(path);
      assert.equal(status, 1);
      assert.match(stderr, /not an empty folder/);
    }
    assert.deepEqual(readdirSync(folder), ['.hidden']);
    assert.equal(readFileSync(join(folder, '.hidden'), 'utf8'), 'mine');
  });
});
