// Writes a new service, named after its folder: the core, the test kit, one example resource and their tests.
const { execSync } = require('node:child_process');
const {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  writeFileSync,
} = require('node:fs');
const { basename, join, resolve } = require('node:path');
const FILES = require('./files');
const { manifestFor } = require('./manifest');

const ROOT = join(__dirname, '../..');
const TEMPLATE = join(__dirname, 'template');

function fail(message, exitCode = 1) {
  console.error(message);
  process.exit(exitCode);
}

/** A name that npm takes: "My Notes" becomes my-notes. */
function packageNameOf(folder) {
  const unaccented = basename(folder).normalize('NFD').replace(/\p{M}/gu, '');
  return unaccented
    .toLowerCase()
    .replace(/[^\w.]+/g, '-')
    .replace(/^[._-]+|-+$/g, '');
}

function isFree(folder) {
  return !existsSync(folder) || (statSync(folder).isDirectory() && readdirSync(folder).length === 0);
}

function sourcesIn(folder) {
  const paths = readdirSync(folder, { recursive: true }).filter((path) => /\.(?:ts|m?js)$/.test(path));
  return paths.map((path) => readFileSync(join(folder, path), 'utf8'));
}

function writeService(folder, name) {
  mkdirSync(folder, { recursive: true });
  for (const path of FILES) cpSync(join(ROOT, path), join(folder, path), { recursive: true });
  cpSync(TEMPLATE, folder, { recursive: true });
  const readme = readFileSync(join(TEMPLATE, 'README.md'), 'utf8');
  writeFileSync(join(folder, 'README.md'), `# ${name}\n\n${readme}`);

  const manifest = manifestFor(name, sourcesIn(folder));
  writeFileSync(join(folder, 'package.json'), `${JSON.stringify(manifest, null, 2)}\n`);
  // npm drops from our lock file what the new service does not need, so the rest keeps its tested versions.
  cpSync(join(ROOT, 'package-lock.json'), join(folder, 'package-lock.json'));
  execSync('npm install --package-lock-only --ignore-scripts --prefer-offline --no-audit --no-fund', {
    cwd: folder,
    stdio: ['ignore', 'ignore', 'inherit'],
  });
}

const operands = process.argv.slice(2);
if (operands.length !== 1 || operands[0].startsWith('-')) fail('Usage: npm run new -- DIR', 2);

// npm runs a script in the project's root, and says where it was called from.
const folder = resolve(process.env.INIT_CWD ?? '.', operands[0]);
const name = packageNameOf(folder);
if (!isFree(folder)) fail(`${folder} is not an empty folder. Nothing was written.`);
if (name === '') fail(`The name of ${folder} needs a Latin letter or a digit, since it names the package.`);

writeService(folder, name);
console.log(`Wrote ${name} to ${folder}. There, run: npm ci && npm start`);
