// Packs the built test kit alone as thinroute-fakes, into the project's root or the folder given.
const { execSync } = require('node:child_process');
const {
  copyFileSync,
  cpSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} = require('node:fs');
const { tmpdir } = require('node:os');
const { join, resolve } = require('node:path');
const { preProcessFile, transpileModule } = require('typescript');
const { version, license, engines } = require('../package.json');

const ROOT = join(__dirname, '..');
const BUILT = join(ROOT, 'dist/fakes');
const entry = (name) => ({ types: `./${name}.d.ts`, default: `./${name}.js` });

const manifest = {
  name: 'thinroute-fakes',
  version,
  description: 'Runs Express actions, apps and supertest suites with no port',
  license,
  engines,
  type: 'commonjs',
  main: './index.js',
  types: './index.d.ts',
  exports: {
    '.': entry('index'),
    './supertest': entry('supertest'),
    './explain': entry('explain'),
    './express-route-fake': entry('express-route-fake'),
    './package.json': './package.json',
  },
  bin: { 'route-coverage': 'coverage/command.js' },
  // The kit uses whichever of these the project has, and must not make npm install or reject one.
  peerDependencies: { express: '*', supertest: '*' },
  peerDependenciesMeta: { express: { optional: true }, supertest: { optional: true } },
};

/** The declaration files that the entries lead to. Those of the other modules would only add to the size. */
function publicDeclarations() {
  const entries = Object.values(manifest.exports).flatMap(({ types }) => types ?? []);
  // A set goes on to what is added while it is read.
  const files = new Set(entries.map((path) => join(BUILT, path)));
  for (const file of files) {
    const { importedFiles } = preProcessFile(readFileSync(file, 'utf8'));
    const ownFiles = importedFiles.filter(({ fileName }) => fileName.startsWith('.'));
    for (const { fileName } of ownFiles) files.add(join(file, '..', `${fileName}.d.ts`));
  }
  return files;
}

/** The declaration files keep their comments, for hover docs. In the code, they would only add to the size. */
function removeComments(folder) {
  const compilerOptions = { removeComments: true, target: 'es2023', module: 'preserve' };
  const names = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.js'));
  for (const name of names) {
    const fileName = join(folder, name);
    const { outputText } = transpileModule(readFileSync(fileName, 'utf8'), { compilerOptions, fileName });
    writeFileSync(fileName, outputText);
  }
}

const declarations = publicDeclarations();
const isPacked = (path) => !path.endsWith('.d.ts') || declarations.has(path);
const folder = mkdtempSync(join(tmpdir(), 'thinroute-fakes-'));
try {
  cpSync(BUILT, folder, { recursive: true, filter: isPacked });
  removeComments(folder);
  copyFileSync(join(ROOT, 'LICENSE'), join(folder, 'LICENSE'));
  copyFileSync(join(ROOT, 'docs/testing.md'), join(folder, 'README.md'));
  for (const page of ['reference/testing.md', 'reference/explain.md'])
    cpSync(join(ROOT, 'docs', page), join(folder, page));
  writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest, null, 2));
  const name = execSync('npm pack --silent', { cwd: folder, encoding: 'utf8' }).trim();
  copyFileSync(join(folder, name), resolve(process.argv[2] ?? ROOT, name));
  console.log(name);
} finally {
  rmSync(folder, { recursive: true });
}
