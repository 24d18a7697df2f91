import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../support/scratch';
import { project } from './coverage-project';

const COMMAND = join(__dirname, '../../dist/fakes/coverage/command.js');

function routeCoverage(...args) {
  return spawnSync(process.execPath, [COMMAND, ...args], { cwd: __dirname, encoding: 'utf8' });
}

// Each test starts several processes, so one version of Express is enough for a quick run.
for (const [name, title] of [
  ['express', 'Express 5'],
  ['express4', 'Express 4 @slow'],
]) {
  /** Runs each script in a process of its own. A row is "method path calls actionCalls statuses". */
  const cover = (...bodies) => coverWith(['--check'], ...bodies);

  function coverWith(options, ...bodies) {
    const scripts = bodies.map(
      (body) => `
        const express = require('${name}');
        const request = require('supertest');
        const kit = require('../../dist/fakes');
        kit.useExpress(express);
        const ok = (req, res) => res.end();
        const users = express.Router().get('/:id', ok).delete('/:id', (req, res) => res.sendStatus(401), ok);
        const makeApp = () => express().use('/users', users);
        (async () => { ${body} })();`,
    );
    const runAll = `for (const script of ${JSON.stringify(scripts)})
      process.exitCode ||= child_process.spawnSync(process.execPath, ['-e', script], { stdio: 'inherit' }).status`;
    const file = join(scratchFolder(), 'rows.json');
    const run = routeCoverage(
      ...options,
      '--json',
      file,
      '--',
      process.execPath,
      '-e',
      scripts.length === 1 ? scripts[0] : runAll,
    );
    assert.equal(run.stderr, '');
    return {
      ...run,
      rows: JSON.parse(readFileSync(file, 'utf8')).map((row) => Object.values(row).join(' ').trim()),
    };
  }

  describe(`route-coverage on ${title}`, () => {
    it('tells a route that was reached from one whose action ran, and marks it', () => {
      const { rows, stdout, status } = cover(
        `await request(makeApp()).get('/users/1'); await request(makeApp()).delete('/users/1')`,
      );
      assert.deepEqual(rows, ['delete /users/:id 1 0 401', 'get /users/:id 1 1 200']);
      assert.match(stdout, /^✗ DELETE .* action never ran\n {2}GET .*\n\n1 of 2 routes tested \(50%\)\n$/m);
      assert.equal(status, 1);
    });

    it('adds up every kind of request from several processes, even one that is killed @slow', () => {
      const { rows, status } = cover(
        `await require('../../dist/fakes/supertest')(makeApp()).head('/users/1'); await kit.dispatch(makeApp(), '/users/1')`,
        `await kit.callAction(kit.capture(users).getRouteAction('delete', '/:id'))`,
        `await request(makeApp()).get('/users/1'); process.kill(process.pid, 'SIGKILL')`,
      );
      assert.deepEqual(
        { rows, status },
        { rows: ['delete /users/:id 1 1 200', 'get /users/:id 3 3 200'], status: 0 },
      );
    });

    it('has the status of a server that is killed as soon as it has responded', () => {
      const { rows } = cover(
        `await request(express().get('/a', (req, res) => { res.flushHeaders(); process.kill(process.pid, 'SIGKILL'); })).get('/a')`,
      );
      assert.deepEqual(rows, ['get /a 1 1 200']);
    });

    it('counts the one mount that was used, also in a sub-app', () => {
      const { rows } = cover(`await request(express().use(['/v1', '/v2'], makeApp())).get('/v2/users/1')`);
      assert.deepEqual(
        rows.filter((row) => row.startsWith('get')),
        ['get /v1/users/:id 0 0', 'get /v2/users/:id 1 1 200'],
      );
    });

    it('does not count HEAD for GET where the route has its own HEAD', () => {
      const { rows } = cover(
        `const app = express(); app.route('/a').head(ok).get(ok); await request(app).head('/a')`,
      );
      assert.deepEqual(rows, ['get /a 0 0', 'head /a 1 1 200']);
    });

    it('credits neither of two mounts with an action that was called on its router alone @slow', () => {
      const { rows } = cover(
        `await request(makeApp().use('/people', users)).get('/nothing')`,
        `await kit.callAction(kit.capture(users).getRouteAction('get', '/:id'))`,
      );
      assert.deepEqual(
        rows.filter((row) => row.startsWith('get')),
        ['get /:id 1 1 200', 'get /people/:id 0 0', 'get /users/:id 0 0'],
      );
    });

    it('lists an app that gave only a 404, and routes that were added later', () => {
      const { rows } = cover(
        `const app = express().get('/a', ok); await request(app).get('/'); await request(app.put('/b', ok)).get('/')`,
      );
      assert.deepEqual(rows, ['get /a 0 0', 'put /b 0 0']);
    });

    it('does not treat error middleware as the action', () => {
      const { rows } = cover(
        `await request(express().get('/', ok, (error, req, res, next) => next())).get('/')`,
      );
      assert.deepEqual(rows, ['get / 1 1 200']);
    });

    it('says so when a function hides a router', () => {
      const { rows, stdout, status } = cover(
        `await request(express().use('/u', (req, res, next) => users(req, res, next))).get('/u/1')`,
      );
      assert.deepEqual(rows, ['get /u/:id 1 1 200']);
      assert.match(stdout, /A router at \/u is called by a function that hides it/);
      assert.equal(status, 1);
    });

    it('says so even if the hidden router got no request, unless its path is ignored @slow', () => {
      const body = `const byVersion = { 1: users };
        await request(express().get('/', ok).use('/u', (req, res, next) => byVersion[1](req, res, next))).get('/')`;
      const { stdout, status } = cover(body);
      assert.match(
        stdout,
        /A router at \/u .*\n1 of 1 routes tested \(100%\), but the list may be incomplete/,
      );
      assert.equal(status, 1);
      assert.equal(coverWith(['--check', '--ignore', '/u/*'], body).status, 0);
    });

    it("never credits a route with the request to another app's route of the same path", () => {
      const { rows, status } = cover(
        `await request(express().get('/', ok)).get('/nothing');
        await request(express().get('/', (req, res) => res.send('a fixture'))).get('/')`,
      );
      assert.deepEqual(rows, ['get / 0 0  no file #1', 'get / 1 1 200 no file #2']);
      assert.equal(status, 1);
    });

    it('has one row for an app that is made twice, with different helpers handed in', () => {
      const { rows } = cover(
        `const make = (find) => express().get('/', (req, res) => res.json(find(req.query, 1)));
        await request(make(() => 1)).get('/'); await request(make(() => 2)).get('/nothing')`,
      );
      assert.deepEqual(rows, ['get / 1 1 200']);
    });

    it('passes with --min, and leaves out what --ignore names @slow', () => {
      const body = `await request(makeApp()).get('/users/1')`;
      assert.equal(coverWith(['--min', '50'], body).status, 0);
      assert.equal(coverWith(['--min', '50.1'], body).status, 1);
      const { rows, stdout, status } = coverWith(
        ['--check', '--ignore', 'DELETE /us*', '--ignore', '/user'],
        body,
      );
      assert.deepEqual(rows, ['get /users/:id 1 1 200']);
      assert.match(stdout, /Ignored: 1 route\.\n1 of 1 routes/);
      assert.equal(status, 0);
    });

    it('lists twenty of the requests that reached no route, each once and with no query', () => {
      const { stdout } = cover(
        `for (let i = 0; i < 46; i++) await kit.dispatch(makeApp(), '/x' + (i >> 1) + '?secret')`,
      );
      assert.match(
        stdout,
        /reached no route:\n {2}GET \/x0 404\n {2}GET \/x1 404\n[^]*\/x19 404\n {2}and 3 more\n/,
      );
    });

    it('gives a message and no total for a server that is not Express', () => {
      const { stdout, status } = cover(`await request(ok).get('/')`);
      assert.match(stdout, /not an app of Express 4 or 5.*\nNo request reached an Express app/);
      assert.equal(status, 1);
    });
  });
}

describe('route-coverage', () => {
  it("leaves V8's branch counts as they are, for c8", () => {
    const app = `app.get('/a', function action(req, res) { if (req.query.x) res.status(400); res.end(); });`;
    const cwd = project(app, `await request(app).get('/a'); debugger; await request(app).get('/a');`);
    const env = { ...process.env, NODE_V8_COVERAGE: join(cwd, 'v8') };
    spawnSync(process.execPath, [COMMAND, '--', process.execPath, 'app.test.js'], { cwd, env });

    const reports = readdirSync(join(cwd, 'v8')).map((name) => readFileSync(join(cwd, 'v8', name), 'utf8'));
    const scripts = reports.flatMap((report) => JSON.parse(report).result);
    const { functions } = scripts.find(({ url }) => url.endsWith('/app.js'));
    const { ranges } = functions.find(({ functionName }) => functionName === 'action');
    assert.deepEqual(
      ranges.map(({ count }) => count),
      [2, 0],
    );
  });

  it("exits with the command's code if that failed", () => {
    assert.equal(routeCoverage('--check', '--', process.execPath, '-e', 'process.exit(7)').status, 7);
  });

  it('exits with 0 without --check, whatever it saw', () => {
    assert.equal(routeCoverage(process.execPath, '-e', '').status, 0);
  });

  for (const [args, message] of [
    [[], /^Usage/],
    [['--chek', '--', 'node'], /Unknown option '--chek'/],
    [['--min', '101', '--', 'node'], /--min takes a percentage/],
    [['--', 'no-such-program'], /cannot run no-such-program/],
  ]) {
    it(`says what is wrong with "${args.join(' ')}"`, () => {
      const { status, stderr } = routeCoverage(...args);
      assert.equal(status, 2);
      assert.match(stderr, message);
    });
  }
});
