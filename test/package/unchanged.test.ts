import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/doc-examples';
import { scratchFolder } from '../support/scratch';
import { run } from '../support/tools';
import { assertExplained } from './unchanged/expected';

/* Suites that were written for supertest itself, run with the kit and not changed. */

function projectWith(...packages) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'package.json'), '{}');
  const kit = run('npm', ['run', '--silent', 'pack:fakes', '--', cwd], { cwd: ROOT })
    .trim()
    .split('\n')
    .at(-1);
  run('npm', ['install', '--prefer-offline', '--no-audit', ...packages, `./${kit}`], { cwd });
  cpSync(join(__dirname, 'unchanged'), cwd, { recursive: true });
  return cwd;
}

const jest = (config) => ['jest', '--maxWorkers=2', '--config', JSON.stringify(config)];

for (const [express, supertest, nest] of [
  [4, 6, 10],
  [5, 7, 11],
]) {
  describe(`a suite on Express ${express} and supertest ${supertest}`, function () {
    this.timeout(600_000);
    const wrappers = ['opentelemetry', 'express-async-handler'];
    if (express === 4) wrappers.push('express-async-errors', 'express-promise-router');
    let cwd;
    const npx = (...args) =>
      spawnSync('npx', args, { cwd, encoding: 'utf8', env: { ...process.env, NO_COLOR: '1' } });
    function vitest(config) {
      writeFileSync(
        join(cwd, 'vitest.config.mjs'),
        `export default ${JSON.stringify({ test: { globals: true, ...config } })}`,
      );
      return ['vitest', 'run'];
    }
    function rowsOf(command) {
      const { status, stdout, stderr } = npx('route-coverage', '--json', 'rows.json', '--', ...command);
      assert.equal(status, 0, stdout + stderr);
      return JSON.parse(readFileSync(join(cwd, 'rows.json'), 'utf8')).map((row) =>
        Object.values(row).join(' ').trim(),
      );
    }

    before(() => {
      const nestPackages = ['core', 'common', 'platform-express'].map((name) => `@nestjs/${name}@${nest}`);
      cwd = projectWith(
        `express@${express}`,
        `supertest@${supertest}`,
        'jest@30',
        'vitest@4',
        'mocha@11',
        'chai@4',
        'chai-http@4',
        ...nestPackages,
        ...wrappers.slice(1),
        ...['instrumentation-express', 'instrumentation-http', 'sdk-trace-node'].map(
          (name) => `@opentelemetry/${name}`,
        ),
      );
    });

    for (const [runner, command] of Object.entries({
      mocha: () => ['mocha', '--parallel', '*.suite.js'],
      Jest: () => jest({ testMatch: ['**/*.suite.js'] }),
      "Vitest's processes": () => vitest({ include: ['*.suite.js'], pool: 'forks' }),
      "Vitest's threads": () => vitest({ include: ['*.suite.js'], pool: 'threads' }),
    })) {
      it(`gets its route coverage on ${runner}`, () => {
        assert.deepEqual(rowsOf(command()), [
          'get /admin/stats 1 1 200',
          'get /orders 0 0',
          'put /untested 0 0',
          'delete /users/:id 1 0 401',
          'get /users/:id 1 1 200',
        ]);
      });
    }

    it('gets its route coverage on NestJS', () => {
      assert.deepEqual(rowsOf(['node', 'nest.js']), [
        'get /api/cats 1 1 200',
        'put /api/cats 1 0 403',
        'get /api/cats/:id 1 1 404',
        'post /api/cats/:id 0 0',
      ]);
    });

    it('leaves out the app that a test declares', () => {
      for (const command of [
        ['mocha', 'fixture.test.js'],
        jest({ testMatch: ['**/fixture.test.js'] }),
        vitest({ include: ['fixture.test.js'] }),
      ]) {
        const rows = rowsOf(command).filter((row) => /orders|only-here/.test(row));
        assert.deepEqual(rows, ['get /orders 0 0'], command[0]);
      }
    });

    for (const wrapper of wrappers) {
      it(`has all its routes found behind ${wrapper}`, () => {
        assert.equal(npx('node', 'wrapped.js', wrapper).stdout, '4\n');
        assert.deepEqual(rowsOf(['node', 'wrapped.js', wrapper]), [
          'get /health 1 1 200',
          'get /users/:id 0 0',
          'get /users/:id/posts 0 0',
          'post /users/:id/posts 0 0',
        ]);
      });
    }

    for (const [runner, command] of Object.entries({
      mocha: () => ['mocha', '--require', 'thinroute-fakes/explain', 'explained.js'],
      Jest: () => jest({ testMatch: ['**/explained.js'], setupFilesAfterEnv: ['thinroute-fakes/explain'] }),
      Vitest: () => vitest({ include: ['explained.js'], setupFiles: ['thinroute-fakes/explain'] }),
    })) {
      it(`has its failures explained on ${runner}`, () => {
        const { stdout, stderr } = npx(...command());
        const output = stdout + stderr;
        // Vitest has no callbacks, so that test passes there.
        assert.match(output, runner === 'Vitest' ? /3 failed \| 3 passed/ : /4 fail/);
        assert.match(
          output,
          /GET \/orders\?earlier answered 500[^]*no such order[^]*DELETE \/users\/last answered 401/,
        );
        assert.match(output, /PUT \/api\/cats answered 403[^]*Forbidden resource/);
        assert.match(output, /GET \/users\/own answered 200/);
        if (runner !== 'Vitest') assert.match(output, /error page:\s+Cannot GET \/callback/);
        assert.doesNotMatch(output, /GET \S*(?:passes|quiet|other)|<html/);
      });
    }

    const setUp = ['thinroute-fakes/explain'];
    for (const [runner, command] of Object.entries({
      mocha: () => ['mocha', '--parallel', '--require', ...setUp, 'any-client.globals.js'],
      Jest: () => jest({ testMatch: ['**/any-client.globals.js'], setupFilesAfterEnv: setUp }),
      Vitest: () => vitest({ include: ['any-client.globals.js'], setupFiles: setUp }),
    })) {
      it(`has the requests of any client explained on ${runner}`, () => {
        const { stdout, stderr } = npx(...command());
        assertExplained(stdout + stderr, { hasHooks: runner !== 'Vitest' });
      });
    }

    it('has the requests of any client explained on node:test', () => {
      const args = ['--require', ...setUp, '--test', '--test-reporter=tap', 'any-client.node.mjs'];
      assertExplained(spawnSync(process.execPath, args, { cwd, encoding: 'utf8' }).stdout);
    });

    it('has a failure after chai-http explained', () => {
      const { stdout } = npx('mocha', '--require', ...setUp, 'chai-http.js');
      assert.match(stdout, /GET \/orders\?chai answered 500[^]*"sorry":true[^]*no such order/);
    });

    for (const [way, command] of Object.entries({
      "Jest's moduleNameMapper": () =>
        jest({
          testMatch: ['**/*.failing.js'],
          moduleNameMapper: { '^supertest$': 'thinroute-fakes/supertest' },
        }),
      'jest.mock'() {
        writeFileSync(
          join(cwd, 'setup.js'),
          "jest.mock('supertest', () => require('thinroute-fakes/supertest'));",
        );
        return jest({ testMatch: ['**/*.failing.js'], setupFiles: ['./setup.js'] });
      },
      "Vitest's alias": () =>
        vitest({ include: ['*.failing.mjs'], alias: { supertest: 'thinroute-fakes/supertest' } }),
      'a changed import, on mocha'() {
        const code = readFileSync(join(cwd, 'orders.failing.mjs'), 'utf8');
        writeFileSync(join(cwd, 'changed.mjs'), code.replace("'supertest'", "'thinroute-fakes/supertest'"));
        return ['mocha', 'changed.mjs'];
      },
    })) {
      it(`says why it failed, once it is switched by ${way}`, () => {
        const { stdout, stderr } = npx(...command());
        for (const part of [
          /1 fail/,
          /expected 200 "OK", got 500/,
          /GET \/orders\?page=2/,
          /"sorry":true/,
          /no such order[^]*app\.js:5/,
        ])
          assert.match(stdout + stderr, part);
      });
    }
  });
}

describe('a suite on mocha 5, which has no root hooks to export', function () {
  this.timeout(600_000);

  it('has a failure explained', () => {
    const cwd = projectWith('express@4', 'mocha@5', 'chai@4', 'chai-http@4');
    const args = ['mocha', '--require', 'thinroute-fakes/explain', 'chai-http.js'];
    assert.match(spawnSync('npx', args, { cwd, encoding: 'utf8' }).stdout, /answered 500[^]*no such order/);
  });
});

describe('a suite on Vitest 3, which has no aroundEach', function () {
  this.timeout(600_000);

  it('has the requests of any client explained', () => {
    const cwd = projectWith('express@5', 'vitest@3');
    const test = {
      globals: true,
      include: ['any-client.globals.js'],
      setupFiles: ['thinroute-fakes/explain'],
    };
    writeFileSync(join(cwd, 'vitest.config.mjs'), `export default ${JSON.stringify({ test })}`);
    const env = { ...process.env, NO_COLOR: '1' };
    const { stderr } = spawnSync('npx', ['vitest', 'run'], { cwd, encoding: 'utf8', env });
    assertExplained(stderr, { hasHooks: false });
  });
});

describe('a Koa project on supertest 4', function () {
  this.timeout(600_000);

  it('uses the kit with no Express', () => {
    const cwd = projectWith('koa@3', 'supertest@4');
    const script = `
      const app = new (require('koa'))().use((ctx) => (ctx.body = ctx.req.user));
      require('thinroute-fakes/supertest')(app.callback()).get('/').props({ user: 'ada' }).then(({ text }) => console.log(text));
      require('thinroute-fakes').dispatch(app.callback(), { props: { user: 'ada' } }).then(({ text }) => console.log(text));`;
    assert.equal(run(process.execPath, ['-e', script], { cwd }), 'ada\nada\n');
    assert.equal(existsSync(join(cwd, 'node_modules/express')), false);
  });
});
