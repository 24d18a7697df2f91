// Jest 26 ignores `exports`, so a packed package has a real file where each entry's name points.
const { rmSync, writeFileSync } = require('node:fs');
const { join, posix } = require('node:path');
const { exports: entries } = require('../package.json');

const ROOT = join(__dirname, '..');
const STUBS = {
  app: 'app.js',
  explain: 'explain.js',
  'express-route-fake': 'express-route-fake.js',
  fakes: 'fakes/index.js',
  service: 'service.js',
  supertest: 'supertest.js',
};

// `prepare` also runs on an install in a clone, which needs none. An install from a git URL starts elsewhere.
const { npm_command: command, INIT_CWD: origin = ROOT } = process.env;
const isPacking = command === 'pack' || command === 'publish' || !origin.startsWith(ROOT);

for (const [entry, stub] of Object.entries(STUBS)) {
  const target = posix.relative(posix.dirname(stub), entries[`./${entry}`].default);
  if (process.argv.includes('--remove')) rmSync(join(ROOT, stub), { force: true });
  else if (isPacking) writeFileSync(join(ROOT, stub), `module.exports = require('./${target}');\n`);
}
