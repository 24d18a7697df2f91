// Writes a new service, named after its folder: its definition, one example resource with its tests, and thinroute
// itself as a packed file.
const { execSync } = require('node:child_process');
const {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} = require('node:fs');
const { basename, join, resolve } = require('node:path');
const { manifestFor } = require('./manifest');

const ROOT = join(__dirname, '../..');
const TEMPLATE = join(__dirname, 'template');
/** A new service gets these as this project has them. */
const SHARED_FILES = ['.github/workflows/test.yml', '.npmrc', 'package-lock.json'];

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

function npm(command, cwd, env = {}) {
  execSync(`npm ${command} --loglevel error`, {
    cwd,
    env: { ...process.env, ...env },
    stdio: ['ignore', 'ignore', 'inherit'],
  });
}

/** Packs thinroute into the service's `vendor` folder, and gives that file's path from the service's own. */
function packInto(folder) {
  const vendor = join(folder, 'vendor');
  mkdirSync(vendor);
  // As a setting, the path needs no quoting for a shell.
  npm('pack', ROOT, { npm_config_pack_destination: vendor });
  return `vendor/${readdirSync(vendor)[0]}`;
}

function writeService(folder, name) {
  cpSync(TEMPLATE, folder, { recursive: true });
  for (const path of SHARED_FILES) cpSync(join(ROOT, path), join(folder, path));
  const readme = readFileSync(join(TEMPLATE, 'README.md'), 'utf8');
  writeFileSync(join(folder, 'README.md'), `# ${name}\n\n${readme}`);
  const manifest = manifestFor(name, packInto(folder));
  writeFileSync(join(folder, 'package.json'), `${JSON.stringify(manifest, null, 2)}\n`);
  // npm drops from our lock file what the new service does not need, so the rest keeps its tested versions.
  npm('install --package-lock-only --ignore-scripts --prefer-offline --no-audit --no-fund', folder);
}

const operands = process.argv.slice(2);
if (operands.length !== 1 || operands[0].startsWith('-')) fail('Usage: npm run new -- DIR', 2);

// npm runs a script in the project's root, and says where it was called from.
const folder = resolve(process.env.INIT_CWD ?? '.', operands[0]);
const name = packageNameOf(folder);
if (!isFree(folder)) fail(`${folder} is not an empty folder. Nothing was written.`);
if (name === '') fail(`The name of ${folder} needs a Latin letter or a digit, since it names the package.`);

if (name === 'thinroute') fail('A service cannot be named thinroute, since it depends on that package.');
if (!existsSync(join(ROOT, 'node_modules'))) fail('Run npm ci first, since this builds thinroute.');

try {
  writeService(folder, name);
} catch (error) {
  // The folder was empty, and a second try needs it so.
  if (existsSync(folder))
    for (const entry of readdirSync(folder)) rmSync(join(folder, entry), { recursive: true });
  fail(`Could not write the service: ${error.message}`);
}
console.log(`Wrote ${name} to ${folder}. There, run: npm ci && npm start`);
