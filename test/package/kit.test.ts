import assert from 'node:assert/strict';
import { cpSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, writeExamples } from '../support/doc-examples';
import { scratchFolder } from '../support/scratch';
import { run } from '../support/tools';

const lastLine = (text) => text.trim().split('\n').at(-1);
const PACKERS = {
  thinroute: (folder) => run('npm', ['pack', '--pack-destination', folder], { cwd: ROOT }),
  'thinroute-fakes': (folder) => run('npm', ['run', 'pack:fakes', '--', folder], { cwd: ROOT }),
};
const RUNNERS = ['jest@30', 'vitest@4', 'mocha@11'];
const PROJECTS = [
  { kit: 'thinroute-fakes', express: '4.17.1', runners: RUNNERS },
  // This router keeps no mount paths.
  { kit: 'thinroute-fakes', express: '5.1.0', runners: RUNNERS, overrides: { router: '2.2.0' } },
  { kit: 'thinroute', express: '4.22.3', runners: ['jest@26'], supertest: 6 },
  { kit: 'thinroute-fakes', express: '4.22.3', runners: ['jest@26'], supertest: 6 },
];

function bytesIn(folder) {
  const files = readdirSync(folder, { recursive: true }).map((name) => statSync(join(folder, name)));
  return files.reduce((total, file) => total + (file.isFile() ? file.size : 0), 0);
}

for (const { kit, express, runners, overrides, supertest = 7 } of PROJECTS) {
  describe(`${kit} in a project on Express ${express} with ${runners.join(', ')}`, function () {
    this.timeout(600_000);
    let cwd, added;
    const node = (...args) => run(process.execPath, args, { cwd, timeout: 120_000 });
    const install = (...packages) =>
      run('npm', ['install', '--prefer-offline', '--no-audit', ...packages], { cwd });
    const manifestOf = (name) =>
      JSON.parse(readFileSync(join(cwd, 'node_modules', name, 'package.json'), 'utf8'));

    before(() => {
      cwd = scratchFolder();
      writeFileSync(join(cwd, 'package.json'), JSON.stringify({ private: true, overrides }));
      install(`express@${express}`, `@types/express@${express[0]}`, '@types/node@20');
      const before = bytesIn(join(cwd, 'node_modules'));
      install(join(cwd, lastLine(PACKERS[kit](cwd))));
      added = bytesIn(join(cwd, 'node_modules')) - before;
      install(`supertest@${supertest}`, '@types/supertest', ...runners);

      cpSync(join(__dirname, 'kit'), cwd, { recursive: true });
      for (const path of [...writeExamples(cwd), ...readdirSync(join(__dirname, 'kit'))]) {
        const code = readFileSync(join(cwd, path), 'utf8').replaceAll(
          'thinroute/fakes',
          kit === 'thinroute' ? '$&' : kit,
        );
        writeFileSync(join(cwd, path), code.replaceAll('thinroute/supertest', `${kit}/supertest`));
      }
    });

    if (kit === 'thinroute-fakes') {
      it("adds under 300 kB, has no dependency and no script, and leaves the app's Express alone", () => {
        assert.ok(added < 3e5, `${added} bytes`);
        assert.equal(manifestOf(kit).dependencies, undefined);
        assert.equal(manifestOf(kit).scripts, undefined);
        assert.deepEqual(manifestOf('express').version, express);
      });
    }

    it('passes on Jest, also with fake timers from the start', () => {
      const timers = runners.includes('jest@26')
        ? { timers: 'modern' }
        : { fakeTimers: { enableGlobally: true } };
      for (const more of [{}, timers]) {
        const config = {
          testEnvironment: 'node',
          testMatch: ['**/globals.spec.js', '**/*.jest.js'],
          ...more,
        };
        const report = JSON.parse(
          node('node_modules/.bin/jest', '--json', '-i', '--config', JSON.stringify(config)),
        );
        assert.equal(report.numPassedTests, 6);
      }
    });

    if (runners === RUNNERS) {
      it('passes on Vitest', () => {
        writeFileSync(
          join(cwd, 'vitest.config.mjs'),
          "export default { test: { include: ['vitest.spec.mjs', 'test/*.vitest.mjs'] } };",
        );
        assert.equal(
          JSON.parse(node('node_modules/.bin/vitest', 'run', '--reporter=json')).numPassedTests,
          6,
        );
      });

      it('passes on node:test', () =>
        assert.match(
          node('--test', '--test-reporter=tap', 'node.spec.mjs', 'test/greetings.node.mjs'),
          /^# pass 6$/m,
        ));

      it('passes on mocha', () =>
        assert.equal(
          JSON.parse(node('node_modules/.bin/mocha', '-R', 'json', 'globals.spec.js')).stats.passes,
          5,
        ));
    }

    if (overrides) {
      it('tells rows apart whose mount paths the router has not kept', () => {
        for (const name of ['a', 'b'])
          writeFileSync(
            join(cwd, `${name}.js`),
            "module.exports = require('express').Router().get('/', (req, res) => res.end());",
          );
        const script =
          "require('supertest')(require('express')().use('/a', require('./a')).use('/b', require('./b'))).get('/b').then()";
        const table = node('node_modules/.bin/route-coverage', '--', process.execPath, '-e', script);
        assert.match(table, /✗ GET +\/… \(a\.js\) .*\n {2}GET +\/… \(b\.js\) [^]*npm update router/);
      });
    }

    it("fits the project's types", () => {
      const options = '--strict --noEmit --skipLibCheck --module nodenext --target es2022 --types node'.split(
        ' ',
      );
      assert.equal(node(require.resolve('typescript/bin/tsc'), ...options, 'types.ts'), '');
    });
  });
}
