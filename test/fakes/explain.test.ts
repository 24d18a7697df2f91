import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { assertExplained } from '../package/unchanged/expected';

const EXPLAIN = ['--require', join(__dirname, '../../dist/fakes/explain.js')];
const MOCHA = [require.resolve('mocha/bin/mocha.js'), '--no-config', '--no-package'];
const NODE_TEST = [...EXPLAIN, '--test', '--test-reporter=tap'];

function node(...args) {
  const cwd = join(__dirname, '../package/unchanged');
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd,
    encoding: 'utf8',
    timeout: 25_000,
  });
  return { status, output: stdout + stderr };
}

describe('explain', () => {
  it("shows each failed test's own requests on mocha", () => {
    const { status, output } = node(...MOCHA, ...EXPLAIN, 'any-client.globals.js');
    assertExplained(output);
    assert.match(output, /1 passing[^]*7 failing/);
    assert.equal(status, 7);
  });

  for (const file of ['any-client.node.js', 'any-client.node.mjs']) {
    it(`shows each failed test's own requests on node:test, in ${file}`, () => {
      const { status, output } = node(...NODE_TEST, file);
      assertExplained(output);
      assert.match(output, /# pass 1\n/);
      assert.equal(status, 1);
    });
  }

  it('explains a timeout, an uncaught error and the requests of the kit, each once', () => {
    const { output } = node(...MOCHA, ...EXPLAIN, join(__dirname, 'explained-kit.js'));
    assert.deepEqual(output.match(/GET \S+ (?:answered \d+|got no answer)/g), [
      'GET /hangs got no answer',
      'GET /throws?uncaught answered 500',
      'GET /throws?dispatch answered 500',
      'GET /throws?memory answered 500',
    ]);
    assert.equal(output.match(/The app threw RangeError/g).length, 3);
    assert.doesNotMatch(output, /did not see/);
  });

  it('says once that it cannot see a server in another process, and shows what the client got', () => {
    const { output } = node(...NODE_TEST, 'elsewhere.js');
    assert.equal(output.match(/did not see the server's side/g)?.length, 1, output);
    assert.match(output, /GET \/orders\?fetch answered 500\n/);
    assert.match(output, /GET \/orders\?supertest answered 500 with the body:\s+# {"sorry":true}/);
  });

  it('says that it does not know the runner, only when the run fails', () => {
    const script = (code) =>
      `require('supertest')(require('./app')()).get('/orders').then(() => (process.exitCode = ${code}))`;
    assert.deepEqual(node(...EXPLAIN, '-e', script(0)), { status: 0, output: '' });
    const { status, output } = node(...EXPLAIN, '-e', script(3));
    assert.match(output, /^thinroute\/explain cannot show the requests.*\n$/);
    assert.equal(status, 3);
  });
});
