import assert from 'node:assert/strict';
import { cpSync, existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../support/scratch';
import { run } from '../support/tools';
import { fileOf } from './entries';
import { candidateFolder, folderOf, VERSIONS } from './releases';

const OPTIONS = '--strict --noEmit --declaration --module nodenext --target es2022 --types node'.split(' ');

/** The names that a release's entries export, of values and of types. */
function importsOfEveryName(folder) {
  const ts = require('typescript');
  const entries = ['.', './app', './fakes'].map((entry) => ({ entry, file: fileOf(folder, entry, 'types') }));
  const program = ts.createProgram(
    entries.map(({ file }) => file),
    { module: ts.ModuleKind.NodeNext },
  );
  const checker = program.getTypeChecker();
  return entries.map(({ entry, file }) => {
    const symbols = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));
    return `import type { ${symbols.map(({ name }) => name).join(', ')} } from 'thinroute${entry.slice(1)}';\n`;
  });
}

/** 0.3.0 asserted that an unknown value past `$gte: 18` is a number, and 0.4.0 that it is wider. Only one can hold. */
const corrected = (source) => source.replace('is<number | bigint>()(user.age)', 'user.age >= 18');

/** A project with the consumers that the release tested itself with, and ours, in which `thinroute` is `installed`. */
function consumerOf(version, installed) {
  const release = folderOf(version);
  const cwd = scratchFolder();
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(installed, join(cwd, 'node_modules/thinroute'));
  symlinkSync(join(installed, 'node_modules/@types'), join(cwd, 'node_modules/@types'));
  cpSync(join(release, 'test/package/consumer/strict.ts'), join(cwd, 'strict.ts'));
  cpSync(join(__dirname, `consumers/${version}.ts`), join(cwd, 'ours.ts'));
  writeFileSync(join(cwd, 'names.ts'), importsOfEveryName(release).join(''));

  const chain = join(release, 'test/types/chain.ts');
  const source = existsSync(chain) ? readFileSync(chain, 'utf8') : '';
  writeFileSync(join(cwd, 'chain.ts'), corrected(source).replaceAll("'../../src'", "'thinroute'"));
  return cwd;
}

function compile(cwd) {
  const files = ['strict.ts', 'ours.ts', 'names.ts', 'chain.ts'];
  return run(process.execPath, [require.resolve('typescript/bin/tsc'), ...OPTIONS, ...files], { cwd });
}

for (const version of VERSIONS) {
  describe(`a strict TypeScript consumer of ${version}`, function () {
    this.timeout(600_000);

    it('compiles with that release', () => assert.equal(compile(consumerOf(version, folderOf(version))), ''));

    it('still compiles', () => assert.equal(compile(consumerOf(version, candidateFolder())), ''));
  });
}
