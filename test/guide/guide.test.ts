import { Validator } from '@seriousme/openapi-schema-validator';
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { Project } from '../package/new-service/project';
import { execute, launchChromium } from '../support/browser';
import { codeBlocks } from '../support/doc-examples';
import { codeOf, metricOf, post, statusOf } from '../support/http';
import { until } from '../support/server-process';
import { run } from '../support/tools';
import { createPostgres } from './postgres';

const GUIDE = ['docs/resources.md'];

describe('the guide to a service of your own', function () {
  this.timeout(600_000);
  let project, postgres;

  before(async () => {
    project = new Project('bookmarks');
    const [, inService] = codeBlocks('sh', GUIDE);
    run('bash', ['-ec', inService], { cwd: project.folder });
    project.writeBlocks(codeBlocks('ts', GUIDE));
    project.npm('run', 'build');
    postgres = await createPostgres();
  });
  after(() => postgres?.stop());

  it('passes its tests and its lint, with no database', () => {
    assert.match(project.npm('test'), /4 of 4 routes tested[^]*2 passing/);
    project.npm('run', 'lint');
  });

  it('types the response of each route, behind its middleware and offload too', () => {
    const router = project.read('routes/bookmarks.ts');
    project.write('routes/bookmarks.ts', router.replaceAll(/res\.json\(.*\);/g, 'res.json([42]);'));
    try {
      assert.throws(
        () => project.npm('exec', '--', 'tsc', '--noEmit'),
        ({ stdout }) => stdout.match(/error TS2322/g).length === 2,
      );
    } finally {
      project.write('routes/bookmarks.ts', router);
    }
  });

  it('does not start without its setting, or without its database', () => {
    const start = (env) => run(process.execPath, ['dist/src/main.js'], { cwd: project.folder, env });
    assert.throws(() => start({}), { status: 1, stderr: 'bookmarks: DATABASE_URL is required\n' });
    assert.throws(() => start({ DATABASE_URL: postgres.url }), { status: 1, stderr: /ECONNREFUSED/ });
  });

  describe('on PostgreSQL', () => {
    before(() => postgres.start());

    const serving = (use) => () =>
      project.withServer('start', { DATABASE_URL: postgres.url, WORKERS: '1' }, use);
    const signUp = (server, name) => post(server, '/api/users', JSON.stringify({ name }));

    async function logIn(server, name) {
      const { token } = await (await signUp(server, name)).json();
      const headers = { authorization: `Bearer ${token}` };
      return {
        token,
        get: (path) => fetch(server.url + path, { headers }),
        save: (url) => post(server, '/api/bookmarks', JSON.stringify({ url }), { headers }),
      };
    }

    async function withDatabase(use) {
      const { Client } = createRequire(join(project.folder, 'package.json'))('pg');
      const client = new Client(postgres.url);
      await client.connect();
      try {
        await use(client);
      } finally {
        await client.end();
      }
    }

    it(
      "keeps each user's bookmarks, and rejects a name that is taken",
      serving(async (server) => {
        const ada = await logIn(server, 'ada');
        assert.equal((await ada.save('https://a.example/')).status, 204);
        assert.deepEqual(await (await ada.get('/api/bookmarks')).json(), ['https://a.example/']);
        const other = await logIn(server, 'other');
        assert.deepEqual(await (await other.get('/api/bookmarks')).json(), []);
        assert.equal(await codeOf(await signUp(server, 'ada')), '409 name_taken');
        assert.equal(await statusOf(server, '/api/bookmarks'), 401);
        const document = await (await fetch(`${server.url}/openapi.json`)).json();
        assert.deepEqual(await new Validator().validate(document), { valid: true });
        assert.ok(document.paths['/api/bookmarks']);
      }),
    );

    it(
      'compares many bookmarks in a worker',
      serving(async (server) => {
        const user = await logIn(server, 'many');
        await user.save('https://b.example/');
        const sql =
          "INSERT INTO bookmarks SELECT 'many', 'https://b.example/' || generate_series(1000, 1600)";
        await withDatabase((client) => client.query(sql));
        assert.deepEqual(await (await user.get('/api/bookmarks/covered')).json(), ['https://b.example/']);
        assert.equal(await metricOf(server, 'thinroute_job_wait_seconds_count'), 1);
      }),
    );

    it(
      'fails /readyz while the database is down, logs where a request failed, and recovers',
      serving(async (server) => {
        assert.equal(await statusOf(server, '/readyz'), 200);
        postgres.stop();
        assert.equal(await statusOf(server, '/readyz'), 503);
        assert.equal(await statusOf(server, '/healthz'), 200);
        assert.equal(await codeOf(await signUp(server, 'late')), '500 internal_error');
        await until(() => /"route":"\/api\/users".*ECONNREFUSED.*src\/store\.ts:\d+/.test(server.stdout));
        postgres.start();
        assert.equal(await statusOf(server, '/readyz'), 200);
        assert.equal((await signUp(server, 'late')).status, 201);
      }),
    );

    it(
      'completes a request that is in flight at SIGTERM',
      serving(async (server) => {
        const user = await logIn(server, 'slow');
        await withDatabase(async (client) => {
          // The login waits for this lock, so the action's own query comes after the signal.
          await client.query('BEGIN; LOCK users');
          const inFlight = user.save('https://c.example/');
          await until(
            async () => (await client.query('SELECT FROM pg_locks WHERE NOT granted')).rowCount > 0,
          );
          server.child.kill('SIGTERM');
          await until(() => server.stdout.includes('shutting down'));
          await client.query('COMMIT');
          assert.equal((await inFlight).status, 204);
          assert.deepEqual(await server.exited, [0, null]);
          assert.equal((await client.query("SELECT FROM bookmarks WHERE owner = 'slow'")).rowCount, 1);
        });
      }),
    );

    it(
      'has an Authorize that works in Chromium',
      serving(async (server) => {
        const user = await logIn(server, 'browser');
        await user.save('https://d.example/');
        const browser = await launchChromium();
        try {
          const page = await browser.newPage();
          await page.goto(`${server.url}/docs`);
          assert.match(await execute(page, 'getApiBookmarksCovered'), /"status": 401/);
          await page.getByRole('button', { name: 'Authorize', exact: true }).click();
          await page.locator('.modal-ux input').fill(user.token);
          await page.locator('.modal-ux button.authorize').click();
          await page.locator('.modal-ux .btn-done').click();
          assert.deepEqual(JSON.parse(await execute(page, 'getApiBookmarks')), ['https://d.example/']);
        } finally {
          await browser.close();
        }
      }),
    );
  });
});
