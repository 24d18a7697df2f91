import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { devDependencies } from '../../package.json';
import { startServerProcess } from '../support/server-process';
import { run } from '../support/tools';

const TSC = [
  require.resolve('typescript/bin/tsc'),
  ...'--strict --module nodenext --target es2022 --types node'.split(' '),
];

/** Serves consumer/shop.ts, and sends it a request that a worker has to take. */
async function assertServes(args) {
  const server = await startServerProcess(args, { WORKERS: '1', GREETING: 'hi' });
  assert.match(server.stdout, /^shop is listening/m);
  const body = JSON.stringify({ text: 'word '.repeat(9999) });
  const { pid, ...result } = await (await fetch(`${server.url}/words`, { method: 'POST', body })).json();
  assert.deepEqual(result, { words: 10_000, greeting: 'hi' });
  assert.notEqual(pid, server.child.pid);
  assert.equal(await (await fetch(`${server.url}/words?limit=7`)).json(), '7');

  const { info, paths } = await (await fetch(`${server.url}/openapi.json`)).json();
  assert.deepEqual(info, { title: 'shop', version: '2.0.0' });
  assert.deepEqual(paths['/words'].post.parameters[0].schema, {
    type: 'integer',
    minimum: 0,
    maximum: 9,
    default: 5,
  });
}

/** Declares the tests of `thinroute/service`, for a project that has the package and the files of `consumer`. */
export function describeServiceEntry(folder) {
  const at = (path) => join(folder(), path);
  const node = (...args) => run(process.execPath, args, { cwd: folder(), timeout: 60_000 });
  const install = (name) => run('npm', ['install', '--prefer-offline', name], { cwd: folder() });
  const tsx = (entry) => require.resolve(entry, { paths: [folder()] });

  describe('thinroute/service', () => {
    before(() => install(`tsx@${devDependencies.tsx}`));

    it('loads no behaviour and no route', () => {
      const loaded = node('-p', `require('thinroute/service'); Object.keys(require.cache).join('\\n')`);
      const folders = new Set(loaded.match(/(?<=thinroute\/dist\/)(?:src\/)?[\w-]+/g));
      assert.deepEqual([...folders].sort(), [
        'src/common',
        'src/errors',
        'src/json',
        'src/limits',
        'src/service',
      ]);
    });

    it('compiles with declarations, and serves with its workers', async () => {
      assert.equal(node(...TSC, '--declaration', '--outDir', 'built', 'shop.ts'), '');
      await assertServes([at('built/shop.js')]);
    });

    it('has workers under tsx', () => assertServes(['--require', tsx('tsx/cjs'), at('shop.ts')]));

    it('has workers under a loader that is no flag', () =>
      assertServes([
        // Vitest gives its processes such flags.
        '--conditions=development',
        '-e',
        `require(${JSON.stringify(tsx('tsx/cjs'))}); require(${JSON.stringify(at('shop.ts'))})`,
      ]));

    it('has workers for an ES module with a top-level await', () => {
      const source = readFileSync(at('shop.ts'), 'utf8');
      writeFileSync(
        at('shop.mts'),
        source.replace('__filename', 'import.meta.url').replace('void service', 'await service'),
      );
      return assertServes([`--import=${tsx('tsx')}`, at('shop.mts')]);
    });

    it('compiles within a small heap beside another minor version of zod 4, and serves', async () => {
      install('zod@~4.2.0');
      assert.match(
        readFileSync(at('node_modules/thinroute/node_modules/zod/package.json'), 'utf8'),
        /"version": "4\.(?!2\.)/,
      );
      assert.equal(
        node('--max-old-space-size=500', ...TSC, '--skipLibCheck', '--outDir', 'built', 'shop.ts'),
        '',
      );
      await assertServes([at('built/shop.js')]);
    });
  });
}
