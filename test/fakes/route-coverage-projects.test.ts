import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { transformSync } from 'esbuild';
import { COMMAND, cover, project, ROOT } from './coverage-project';

/* route-coverage on small projects, whose apps and tests are in files. */

describe('route-coverage on a project', () => {
  it('counts a route that only responded with 401 or 403 as untested', () => {
    const cwd = project(
      `const authed = (action) => (req, res) => req.query.no ? res.sendStatus(+req.query.no) : action(req, res);
      app.get('/a', authed(ok)).get('/b', authed(ok))`,
      `for (const url of ['/a?no=401', '/a?no=403', '/b?no=401', '/b']) await request(app).get(url)`,
    );
    const { stdout, status } = cover(cwd, ['--check']);
    assert.match(stdout, /^✗ GET +\/a .* only 401 or 403\n {2}GET +\/b .*\n\n1 of 2 routes/m);
    assert.equal(status, 1);
  });

  it('marks a route that only sent error responses, and fails it only under --strict @slow', () => {
    const cwd = project(
      `app.get('/a', (req, res) => res.sendStatus(400)).get('/b', (req, res) => res.redirect('/'))`,
      `await request(app).get('/a'); await request(app).get('/b')`,
    );
    const { stdout, status } = cover(cwd, ['--check']);
    assert.match(stdout, /^! GET +\/a .* no status below 400\n {2}GET +\/b .*\n\n2 of 2 routes/m);
    assert.equal(status, 0);
    assert.equal(cover(cwd, ['--strict']).status, 1);
    assert.equal(cover(cwd, ['--strict', '--min', '50']).status, 0);
    assert.equal(cover(cwd, ['--strict', '--ignore', '/a']).status, 0);
  });

  for (const name of ['express', 'express4']) {
    it(`has no row for the app's action on a test's own app of ${name} @slow`, () => {
      const cwd = project(
        `app.post('/users', app.create = ok); app.other = express().get('/live', ok)`,
        `await request(app).get('/'); await request(app.other).get('/');
        await request(require('${name}')().post('/x', app.create)).post('/x')`,
      );
      const { rows, stdout } = cover(cwd);
      assert.deepEqual(rows, ['get /live 0 0', 'post /users 0 0']);
      assert.match(stdout, /Left out: 1 route /);
    });
  }

  it("counts a route on a library's own copy of router @slow", () => {
    const cwd = project(
      `app.use('/lib', require('./vendor/node_modules/library')(ok))`,
      `await request(app).get('/lib/a')`,
      {
        'vendor/node_modules/library/index.js': `module.exports = (action) => {
        const router = require('router')().get('/a', action);
        return (req, res, next) => router(req, res, next);
      };`,
      },
    );
    cpSync(join(ROOT, 'node_modules/router'), join(cwd, 'vendor/node_modules/router'), { recursive: true });
    assert.deepEqual(cover(cwd).rows, ['get /lib/a 1 1 200']);
  });

  it("suggests an --ignore for a framework's OPTIONS and ALL, which then passes @slow", () => {
    const cwd = project(
      `for (const path of ['/a', '/b']) app.get(path, ok).options(path, ok).all(path, (req, res) => res.sendStatus(405))`,
      `await request(app).get('/a'); await request(app).get('/b')`,
    );
    assert.match(cover(cwd).stdout, /--ignore "OPTIONS \*" --ignore "ALL \*"\n2 of 6/);
    const { stdout, status } = cover(cwd, ['--check', '--ignore', 'OPTIONS *', '--ignore', 'ALL *']);
    assert.doesNotMatch(stdout, /framework/);
    assert.equal(status, 0);
  });

  it('says that rows may be missing where the router keeps no mount paths @slow', () => {
    const cwd = project(
      `const users = express.Router().get('/', ok);
      app.use('/v1', users).use('/v2', users);
      for (const layer of app.router.stack) delete layer.rawPath;`,
      `await request(app).get('/v1')`,
    );
    assert.match(cover(cwd).stdout, /mounted at several such paths has one set of rows.*\n1 of 1/);
  });

  it('tells a request that middleware stopped from one that has no route', () => {
    const cwd = project(
      `app.use('/u', express.Router().use((req, res) => res.sendStatus(401)).get('/:id', ok))`,
      `await request(app).get('/u/1'); await request(app).get('/nothing')`,
    );
    assert.match(
      cover(cwd).stdout,
      /stopped by middleware:\n {2}GET \/u\/1 401\n\nRequests that reached no route:\n {2}GET \/nothing 404\n\n/,
    );
  });

  it('prints no error, and keeps its exit code, if its output pipe is closed', async () => {
    const child = spawn(process.execPath, [COMMAND, '--', process.execPath, '-e', 'process.exit(7)']);
    child.stdout.destroy();
    const [stderr, [code]] = await Promise.all([text(child.stderr), once(child, 'exit')]);
    assert.deepEqual({ stderr, code }, { stderr: '', code: 7 });
  });
});

describe('route-coverage --untested', () => {
  const SOURCE = `interface Unused {\n  name: string;\n}\n\nexport const show = (req, res: any) =>\n  res.end();\n`;
  const TEST = `await request(app).get('/a')`;
  const appWith = (path) => `app.get('/a', ok).get('/b', require('${path}').show)`;

  it('shows only the rows that need work, with the line of the action inside its wrapper', () => {
    const app = `const wrap = (action) => (req, res) => action(req, res);\napp.get('/a', ok).get('/b',\nwrap((req, res) => res.end()))`;
    const { stdout, rows } = cover(project(app, TEST), ['--untested']);
    assert.match(stdout, /statuses\n✗ GET +\/b .* no request {2}app\.js:4\n\n1 of 2 routes/);
    assert.deepEqual(rows, ['get /a 1 1 200', 'get /b 0 0']);
  });

  it("gives the source's line under a loader @slow", () => {
    const cwd = project(appWith('./show.ts'), TEST, { 'show.ts': SOURCE });
    assert.match(cover(cwd, ['--untested'], ['-r', 'tsx/cjs']).stdout, /no request {2}show\.ts:5\n/);
  });

  it("gives the source's line for a build with a source map, and none if the map is gone @slow", () => {
    const { code, map } = transformSync(SOURCE, {
      loader: 'ts',
      format: 'cjs',
      sourcemap: true,
      sourcefile: '../show.ts',
    });
    const files = { 'show.ts': SOURCE, 'dist/show.js': `${code}//# sourceMappingURL=show.js.map` };
    const cwd = project(appWith('./dist/show'), TEST, files);
    assert.match(cover(cwd, ['--untested']).stdout, /no request\n/);
    writeFileSync(join(cwd, 'dist/show.js.map'), map);
    assert.match(cover(cwd, ['--untested']).stdout, /no request {2}show\.ts:5\n/);
  });

  it('gives no line if a loader has moved the code and left no source map @slow', () => {
    const cwd = project(appWith('./show.moved'), TEST, {
      'show.moved': `exports.show = (req, res) => res.end();\n\n\n`,
      'loader.js': `require.extensions['.moved'] = (module, file) => module._compile('\\n' + require('fs').readFileSync(file), file);`,
    });
    assert.match(cover(cwd, ['--untested'], ['-r', './loader.js']).stdout, /no request\n/);
  });
});
