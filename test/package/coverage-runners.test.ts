import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/doc-examples';
import { scratchFolder } from '../support/scratch';
import { run } from '../support/tools';

/* route-coverage on the runners that compile a project's modules themselves. */

const COMMAND = join(ROOT, 'dist/fakes/coverage/command.js');

const FILES = {
  'package.json': '{ "jest": { "testEnvironment": "node", "testMatch": ["**/*.test.js"] } }',
  // Babel prints this on other lines.
  'app.js': `const express = require('express'); const app = express(); module.exports = app;
app.use(require('cookie-session')({ secret: 'test' })); app.show = (req, res) => res.json(req.session);
app.get('/me', app.show);



app.get('/untested', (req, res) => res.end());`,
  'app.test.js': `const request = require(${JSON.stringify(join(ROOT, 'dist/fakes/supertest'))});
const app = require('./app');
test('a session', () => request(app).get('/me').props({ session: { user: 'ada' } }).expect({ user: 'ada' }));
test('its own app', () => request(require('express')().post('/x', app.show)).post('/x').expect(200));`,
  'no-debugger.js': `const { Session } = require('inspector');
const { post } = Session.prototype;
Session.prototype.post = function (method, ...rest) {
  if (method === 'Debugger.enable') throw new Error('the debugger was turned on');
  return post.call(this, method, ...rest);
};`,
  'app.mts': `import express from 'express';
interface Unused {
  name: string;
}
export const app = express().get('/me', (req, res) => res.end());


app.get('/untested', (req: unknown, res) => res.end());`,
  'app.spec.mts': `import express from 'express';
import request from 'supertest';
import { test } from 'vitest';
import { app } from './app.mts';
test('a route', () => request(app).get('/me').expect(200));
test('its own app', () => request(express().post('/x', app.router.stack[0].route.stack[0].handle)).post('/x'));`,
};

function untestedUnder(runner, args) {
  const cwd = scratchFolder();
  for (const [name, content] of Object.entries(FILES)) writeFileSync(join(cwd, name), content);
  const packages = [runner, 'express@5', 'supertest@6', 'cookie-session@2'];
  run('npm', ['install', '--prefer-offline', '--no-audit', ...packages], { cwd });
  const command = [COMMAND, '--untested', '--', process.execPath, ...args];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { cwd, encoding: 'utf8' });
  assert.equal(status, 0, stdout + stderr);
  return stdout;
}

describe('route-coverage --untested', function () {
  this.timeout(600_000);

  for (const version of [29, 30]) {
    it(`gives the source's line on Jest ${version}, and never turns the debugger on`, () => {
      const stdout = untestedUnder(`jest@${version}`, [
        '-r',
        './no-debugger.js',
        'node_modules/jest/bin/jest.js',
        '-i',
      ]);
      assert.match(stdout, /no request {2}app\.js:7\n\nLeft out: 1 route .*\n1 of 2 routes tested \(50%\)\n/);
    });
  }

  it("gives the source's line on Vitest", () => {
    const stdout = untestedUnder('vitest@4', ['node_modules/vitest/vitest.mjs', 'run', 'app.spec']);
    assert.match(stdout, /no request {2}app\.mts:8\n\nLeft out: 1 route .*\n1 of 2 routes tested \(50%\)\n/);
  });
});
