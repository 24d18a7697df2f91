import assert from 'node:assert/strict';
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { devDependencies } from '../../package.json';
import { ROOT, writeExamples } from '../support/doc-examples';
import { scratchFolder } from '../support/scratch';
import { startServer } from '../support/command';
import { run } from '../support/tools';
import { describeServiceEntry } from './library';

const SOURCES = {
  'npm pack'(folder) {
    return join(
      folder,
      run('npm', ['pack', '--pack-destination', folder], { cwd: ROOT }).trim().split('\n').at(-1),
    );
  },
  // This one installs the last commit, not the working tree.
  'a git URL': () => `git+${pathToFileURL(ROOT)}`,
};

for (const [name, sourceFor] of Object.entries(SOURCES)) {
  describe(`installed from ${name}`, function () {
    this.timeout(600_000);
    let cwd;
    const node = (...args) => run(process.execPath, args, { cwd, timeout: 50_000 });
    const install = (...packages) => run('npm', ['install', '--prefer-offline', ...packages], { cwd });

    before(() => {
      cwd = scratchFolder();
      cpSync(join(__dirname, 'consumer'), cwd, { recursive: true });
      writeFileSync(join(cwd, 'package.json'), '{ "private": true }');
      install(sourceFor(cwd));
    });

    it('serves, with its workers and its docs', async () => {
      const { url } = await startServer({}, join(cwd, 'node_modules/.bin/thinroute'));
      assert.equal((await (await fetch(`${url}/v1/factorial/100000`)).json()).digits, 456_574);
      assert.equal((await fetch(`${url}/docs/swagger-ui.css`)).status, 200);
      assert.equal(run('node_modules/.bin/thinroute', ['factorial', '5'], { cwd }), '120\n');
    });

    it('loads every entry point by require and by import', () =>
      assert.equal(node('entries.mjs'), 'loaded\n'));

    it('has a file at each entry, for tools that ignore exports', () => {
      for (const entry of ['app', 'explain', 'fakes', 'service', 'supertest', 'express-route-fake'])
        assert.match(require.resolve(join(cwd, 'node_modules/thinroute', entry)), /\.js$/);
    });

    it('mounts under a prefix, and lets the process end', () =>
      assert.equal(node('mounted.mjs'), '455052511\n'));

    it('compiles in a strict TypeScript project, as CommonJS and as a module', () => {
      cpSync(join(cwd, 'strict.ts'), join(cwd, 'strict.mts'));
      const options = [
        '--strict',
        '--noEmit',
        '--module',
        'nodenext',
        '--target',
        'es2022',
        '--types',
        'node',
      ];
      assert.equal(node(require.resolve('typescript/bin/tsc'), ...options, 'strict.ts', 'strict.mts'), '');
    });

    it('has types for match that work from TypeScript 5.3 on', () => {
      install('oldest-typescript@npm:typescript@5.3');
      const files = ['chain.ts', 'soundness.ts'];
      for (const file of files) cpSync(join(__dirname, '../types', file), join(cwd, file));
      const options = '--strict --noEmit --skipLibCheck --module nodenext --target es2022'.split(' ');
      assert.equal(node('node_modules/oldest-typescript/bin/tsc', ...options, ...files), '');
    });

    it('passes the JavaScript examples of the docs', () => {
      install(
        ...['mocha', 'mockery', 'sinon', 'supertest'].map((tool) => `${tool}@${devDependencies[tool]}`),
      );
      const paths = writeExamples(cwd).filter((path) => path.includes('.test.'));
      const report = JSON.parse(node('node_modules/.bin/mocha', '--reporter', 'json', ...paths));
      assert.ok(report.stats.passes >= paths.length);
    });

    describeServiceEntry(() => cwd);
  });
}
