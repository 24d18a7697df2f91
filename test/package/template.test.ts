import assert from 'node:assert/strict';
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { codeBlocks, ROOT } from '../support/doc-examples';
import { scratchFolder } from '../support/scratch';
import { run } from '../support/tools';

const PROJECT = [
  'src',
  'routes',
  'fakes',
  'docs',
  'test/support',
  'test/routes',
  'test/integration/openapi.test.ts',
];
const MANIFESTS = ['package.json', 'tsconfig.json', '.mocharc.json'];

describe('the example resource of docs/architecture.md', function () {
  this.timeout(300_000);
  let cwd;
  const node = (...args) => run(process.execPath, args, { cwd });

  before(() => {
    cwd = scratchFolder();
    for (const path of [...PROJECT, ...MANIFESTS])
      cpSync(join(ROOT, path), join(cwd, path), { recursive: true });
    symlinkSync(join(ROOT, 'node_modules'), join(cwd, 'node_modules'));
    for (const code of codeBlocks('ts')) {
      const path = /^\/\/ (\S*notes\S*)/.exec(code)?.[1];
      if (path) mkdirSync(dirname(join(cwd, path)), { recursive: true });
      if (path) writeFileSync(join(cwd, path), code);
    }
    const index = readFileSync(join(cwd, 'routes/index.ts'), 'utf8');
    const mounted = index.replace("mount('/v1', iniRouter());", "$& mount('/v1', notesRouter());");
    writeFileSync(join(cwd, 'routes/index.ts'), `import { notesRouter } from './notes/router';\n${mounted}`);
    cpSync(join(__dirname, 'template'), join(cwd, 'test/integration'), { recursive: true });
  });

  it('compiles', () => assert.equal(node(require.resolve('typescript/bin/tsc'), '--noEmit'), ''));

  it("passes its three tests, and the project's own checks of every route", () => {
    const folders = ['test/behaviours', 'test/routes', 'test/integration', '--extension', 'check.ts'];
    const { passes } = JSON.parse(node('node_modules/.bin/mocha', '--reporter', 'json', ...folders));
    assert.equal(passes.filter(({ fullTitle }) => /^notes/i.test(fullTitle)).length, 9);
  });
});
