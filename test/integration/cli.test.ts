import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { version } from '../../package.json';
import { CLI, startServer } from '../support/command';
import { startProcess } from '../support/server-process';

function thinroute(args, { input = '', env = {} } = {}) {
  const options = { input, env: { ...process.env, ...env }, encoding: 'utf8', timeout: 20_000 };
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args.split(' ')], options);
  return { status, stdout, stderr };
}

describe('the command line', () => {
  const outputs = {
    'factorial 20': '2432902008176640000\n',
    'factorials 3': '1\n1\n2\n6\n',
    'primes 1e1': '2\n3\n5\n7\n',
    'factors 12': '2\n2\n3\n',
    'factors 2^32+1': '641\n6700417\n',
    'binomial 1000001 2': '500000500000\n',
    'is-prime 2^127-1': 'true\n',
    'is-prime 91': 'false\n',
    'classify Geek': 'Howdy geek\n',
    'classify -2.5': 'You got number -2.5\n',
    '--version': `${version}\n`,
  };
  for (const [args, stdout] of Object.entries(outputs)) {
    it(`prints the result of ${args}`, () =>
      assert.deepEqual(thinroute(args), { status: 0, stdout, stderr: '' }));
  }

  it('prints INI as JSON, with warnings on standard error', () => {
    const { status, stdout, stderr } = thinroute('ini -', { input: 'a=1 ; c' });
    assert.equal(status, 0);
    assert.deepEqual(JSON.parse(stdout), { a: '1 ; c' });
    assert.match(stderr, /line 1.*possible_inline_comment/);
  });

  it('reads numbers until exit, and goes on after a bad one', () => {
    const { status, stdout, stderr } = thinroute('primes', { input: '3\r\nabc\n\n5\nexit\n7\n' });
    assert.deepEqual({ status, stdout }, { status: 1, stdout: '2\n3\n2\n3\n5\n' });
    assert.match(stderr, /"abc"/);
  });

  it('checks and factors one number after another', () => {
    assert.equal(thinroute('is-prime', { input: '7\n3!\n' }).stdout, 'true\nfalse\n');
    assert.equal(thinroute('factors', { input: '7\n3!\n' }).stdout, '7\n2\n3\n');
  });

  it('quits on "exit" while its input is still open', async () => {
    const command = startProcess(process.execPath, [CLI, 'primes']);
    command.child.stdin.write('2\nexit\n');
    assert.deepEqual(await command.exited, [0, null]);
    assert.equal(command.stdout, '2\n');
    assert.equal(command.stderr, '');
  });

  it('reads numbers that were saved as UTF-16', () => {
    assert.equal(
      thinroute('factorials', { input: Buffer.from('\ufeff2\r\n', 'utf16le') }).stdout,
      '1\n1\n2\n',
    );
  });

  const failures = [
    ['factorial -1', {}, 1, /cannot be negative/],
    ['ini missing.ini', {}, 1, /no such file/],
    ['ini - --dialect toml', {}, 1, /must be one of/],
    ['factorial', {}, 2, /missing required argument/],
    ['serve --port 99999', {}, 1, /PORT/],
    ['serve', { DEADLINE_MS: 'soon' }, 1, /DEADLINE_MS/],
    ['serve', { LOG_LEVEL: 'loud' }, 1, /LOG_LEVEL/],
    ['serve', { TRUST_PROXY: 'maybe' }, 1, /TRUST_PROXY/],
    ['serve', { CORS_ORIGINS: 'example.org' }, 1, /CORS_ORIGINS/],
    ['serve', { API_KEYS: ' , ' }, 1, /API_KEYS/],
  ];
  for (const [args, env, code, message] of failures) {
    it(`fails with one line for ${args} ${JSON.stringify(env)}`, () => {
      const { status, stdout, stderr } = thinroute(args, { env });
      assert.deepEqual(status, code);
      assert.equal(stdout, '');
      assert.equal(stderr.trim().split('\n').length, 1);
      assert.match(stderr, message);
    });
  }

  it('says when the port is in use', async () => {
    const { port } = await startServer({ WORKERS: '0' });
    const { status, stderr } = thinroute(`serve --host 127.0.0.1 --port ${port}`);
    assert.equal(status, 1);
    assert.match(stderr, /^.*already in use\n$/);
  });

  it('stops quietly when its reader closes the pipe', async () => {
    const command = startProcess(process.execPath, [CLI, 'primes', '1e10']);
    await once(command.child.stdout, 'data');
    command.child.stdout.destroy();
    assert.deepEqual(await command.exited, [0, null]);
    assert.equal(command.stderr, '');
  });
});
