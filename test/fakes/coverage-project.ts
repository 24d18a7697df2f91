import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { scratchFolder } from '../support/scratch';

export const ROOT = join(__dirname, '../..');
export const COMMAND = join(ROOT, 'dist/fakes/coverage/command.js');
const HEADER = `const express = require('express'), request = require('supertest'), ok = (req, res) => res.end();`;

/** `test` is the body of an async function, which has app.js as `app`. */
export function project(app, test, files = {}) {
  const cwd = scratchFolder();
  symlinkSync(join(ROOT, 'node_modules'), join(cwd, 'node_modules'), 'junction');
  const all = {
    'app.js': `${HEADER} const app = module.exports = express();\n${app}`,
    'app.test.js': `${HEADER} const app = require('./app'); (async () => { ${test} })();`,
    ...files,
  };
  for (const [name, content] of Object.entries(all)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), content);
  }
  return cwd;
}

export function cover(cwd, options = [], nodeOptions = []) {
  const args = [
    COMMAND,
    ...options,
    '--json',
    'rows.json',
    '--',
    process.execPath,
    ...nodeOptions,
    'app.test.js',
  ];
  const { stdout, stderr, status } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
  assert.equal(stderr, '');
  const rows = JSON.parse(readFileSync(join(cwd, 'rows.json'), 'utf8'));
  return { stdout, status, rows: rows.map((row) => Object.values(row).join(' ').trim()) };
}
