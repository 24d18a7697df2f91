// Packs the built test kit alone as thinroute-fakes, into the project's root or the folder given.
const { execSync } = require('node:child_process');
const { copyFileSync, cpSync, mkdtempSync, rmSync, writeFileSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join, resolve } = require('node:path');
const { version, license, engines, dependencies } = require('../package.json');

const ROOT = join(__dirname, '..');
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
  dependencies: { 'fastest-levenshtein': dependencies['fastest-levenshtein'] },
  // The kit uses whichever of these the project has, and must not make npm install or refuse one.
  peerDependencies: { express: '*', supertest: '*' },
  peerDependenciesMeta: { express: { optional: true }, supertest: { optional: true } },
};

const folder = mkdtempSync(join(tmpdir(), 'thinroute-fakes-'));
try {
  cpSync(join(ROOT, 'dist/fakes'), folder, { recursive: true });
  copyFileSync(join(ROOT, 'LICENSE'), join(folder, 'LICENSE'));
  copyFileSync(join(ROOT, 'docs/testing.md'), join(folder, 'README.md'));
  cpSync(join(ROOT, 'docs/reference/testing.md'), join(folder, 'reference/testing.md'));
  writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest, null, 2));
  const name = execSync('npm pack --silent', { cwd: folder, encoding: 'utf8' }).trim();
  copyFileSync(join(folder, name), resolve(process.argv[2] ?? ROOT, name));
  console.log(name);
} finally {
  rmSync(folder, { recursive: true });
}
