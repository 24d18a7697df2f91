const { spawnSync } = require('node:child_process');
const { mkdtempSync, readFileSync, rmSync, writeFileSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const { figure, median, row } = require('./support');

/* What route-coverage adds to a Jest file, whose app has 50 routes and loads TypeScript as a large dependency. */

const COMMAND = join(__dirname, '../dist/fakes/coverage/command.js');
const FILES = 5;
const ROUNDS = 3;

const pathOf = (name) => JSON.stringify(require.resolve(name));
const route = (i) => `app.get('/r${i}/:id', (req, res) => res.json({ id: req.params.id, route: ${i} }));`;

const APP = `
require(${pathOf('typescript')});
const express = require(${pathOf('express')});
const app = express().use(require(${pathOf('helmet')})(), require(${pathOf('cors')})(), express.json());
${Array.from({ length: 50 }, (_, i) => route(i)).join('\n')}
module.exports = app;`;

const TEST = `
const request = require(${pathOf('supertest')});
const app = require('./app');
test('the first request', () => request(app).get('/r0/1').expect(200));`;

function findJest() {
  try {
    return require.resolve('jest/bin/jest', { paths: [process.env.JEST_PROJECT ?? __dirname] });
  } catch {
    return undefined;
  }
}

/** The milliseconds of each file's test, and of each whole file. */
function timesOf(args, cwd) {
  const { status, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
  if (status !== 0) throw new Error(stderr);
  const { testResults } = JSON.parse(readFileSync(join(cwd, 'results.json'), 'utf8'));
  return testResults.map(({ assertionResults, startTime, endTime }) => ({
    test: assertionResults[0].duration,
    file: endTime - startTime,
  }));
}

function measure(jest, cwd) {
  writeFileSync(join(cwd, 'package.json'), JSON.stringify({ jest: { testEnvironment: 'node' } }));
  writeFileSync(join(cwd, 'app.js'), APP);
  for (let i = 0; i < FILES; i++) writeFileSync(join(cwd, `${i}.test.js`), TEST);
  const args = [jest, '--runInBand', '--json', '--outputFile=results.json'];
  const alone = [];
  const covered = [];
  for (let round = 0; round < ROUNDS; round++) {
    alone.push(...timesOf(args, cwd));
    covered.push(...timesOf([COMMAND, '--', process.execPath, ...args], cwd));
  }
  for (const [part, work] of Object.entries({ test: "a Jest file's first test", file: 'the whole file' })) {
    const [without, withCoverage] = [alone, covered].map((times) => median(times.map((each) => each[part])));
    const added = `adds ${figure(withCoverage - without)} ms`;
    row(work, `route-coverage ${figure(withCoverage)} ms`, `Jest alone ${figure(without)} ms`, added);
  }
}

const jest = findJest();
if (jest) {
  const folder = mkdtempSync(join(tmpdir(), 'bench-jest-'));
  try {
    measure(jest, folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
} else row('Jest is missing', 'run npm install --no-save jest, or set JEST_PROJECT to a project that has it');
