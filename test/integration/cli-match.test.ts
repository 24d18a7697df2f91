import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { scratchFolder } from '../support/scratch';
import { CLI } from '../support/command';

const ORDERS = join(__dirname, '../samples/rules/orders.json');
const big = (id) => `{"matched":true,"case":0,"result":{"big":${id}},"captures":{"0":${id}}}`;

describe('thinroute match', () => {
  const match = (input, ...args) =>
    spawnSync(process.execPath, [CLI, 'match', ...args], { input, encoding: 'utf8' });
  const order = (id) => `{"id":${id},"total":100}`;

  it('reports bad lines by their numbers, goes on, and exits with 1', () => {
    const input = Buffer.from(
      `{"id":\r\n${order(1)}\r\n\r\n${order(2)}\r\n"\xff"\r\n${order('1e99')}`,
      'latin1',
    );
    const { status, stdout, stderr } = match(input, ORDERS);
    assert.equal(status, 1);
    assert.equal(stdout, `${[1, 2, '1e99'].map(big).join('\n')}\n`);
    assert.deepEqual(stderr.match(/line \d+(?=:)/g), ['line 1', 'line 5']);
  });

  it('reads one document over many lines, in UTF-16 too', () => {
    const { status, stdout } = match(
      Buffer.from('\ufeff{\r\n"total": 100,\r\n"id":\r\n"é"\r\n}', 'utf16le'),
      ORDERS,
    );
    assert.deepEqual({ status, stdout }, { status: 0, stdout: `${big('"é"')}\n` });
  });

  it('reads documents one after another, also with no line end between them', () => {
    const documents = [1, 2, 3].map((id) => JSON.stringify({ id, total: 100, list: [{}, {}] }, null, 2));
    const { stdout } = match(`${documents[0]}\n\n${documents[1]}${documents[2]}\n${order(4)}`, ORDERS);
    assert.equal(stdout, `${[1, 2, 3, 4].map(big).join('\n')}\n`);
  });

  for (const [problem, document, message] of [
    ['is not UTF-8', '{\n  "a": 1,\n  "b": "\xe9"\n}', /^thinroute: line 3: .*not valid UTF-8.*\n$/],
    ['lacks a comma', '{\n  "a": [\n    1\n    2\n  ]\n}', /^thinroute: line 1: the document .*\n$/],
    ['was cut off', '{\n  "a": [\n    1', /^thinroute: line 1: the document .*\n$/],
  ]) {
    it(`gives one error for a document that ${problem}, and goes on`, () => {
      const { stdout, stderr } = match(Buffer.from(`${document}\n${order(1)}`, 'latin1'), ORDERS);
      assert.match(stderr, message);
      assert.equal(stdout, `${big(1)}\n`);
    });
  }

  it('with --filter prints the matching values unchanged', () => {
    const wanted = '{ "n": 2.0, "s": "\\u00e9" }\n{\n  "n": 3\n}\n';
    assert.equal(match(`{"n": 1}\n${wanted}`, '--filter', '--when', '{"n": {"$gt": 1}}').stdout, wanted);
  });

  it('takes a pattern in another syntax, and goes on to the next file after a missing one', () => {
    const [a, b] = ['a', 'b'].map((name) => join(scratchFolder(), name));
    writeFileSync(a, '{"n":1}\n{"n":2}');
    writeFileSync(b, '{"n":\n');
    const { status, stdout, stderr } = match(
      '{"n":[1]}',
      '--filter',
      '--syntax=eventbridge',
      '--when',
      '{"n":[1]}',
      a,
      `${a}x`,
      b,
      '-',
    );
    assert.deepEqual({ status, stdout }, { status: 1, stdout: '{"n":1}\n{"n":[1]}\n' });
    assert.match(stderr, /cannot read .*\n.*b", line 1: /);
  });

  const ERRORS = ['--filter', '--when', '{"l":"error"}'];

  it('exits with 1 when the only error is a file that cannot be read', () =>
    assert.equal(match('', ...ERRORS, join(scratchFolder(), 'missing.json')).status, 1));

  it('with --each tries the elements of arrays, and prints them unchanged', () => {
    const input = '[\n {"l": "error", "s": "],\\""},\n {"l":"info"}, [{"l":"error"}]\n]\n[]\n{"l":"error"}';
    const { stdout, stderr } = match(input, '--each', ...ERRORS);
    assert.equal(stdout, '{"l": "error", "s": "],\\""}\n{"l":"error"}\n');
    assert.equal(stderr, '');
  });

  it('hints at --each once, if the patterns are for objects', () => {
    const input = '[{"l":"error"}]\n[{"l":"info"}]';
    assert.deepEqual(match(input, ...ERRORS).stderr.match(/--each/g), ['--each']);
    assert.equal(match(input, '--when', '{"$some":{"l":"error"}}').stderr, '');
  });

  it('takes each --when as a case', () => {
    const results = match('2\n1', '--when', '1', '--when', '2').stdout.trim().split('\n');
    assert.deepEqual(
      results.map((result) => JSON.parse(result).case),
      [1, 0],
    );
  });

  it('warns of a --when that looks like another syntax', () => {
    assert.match(match('{}', '--when', '{"a.b":1}').stderr, /one key with a dot/);
    assert.match(match('{}', '--when', '{"p":"$5"}').stderr, /captures any value/);
  });

  it('reads gzip, in several members too', () => {
    const member = gzipSync('{"l":"error"}\n{"l":"info"}\n');
    assert.equal(match(Buffer.concat([member, member]), ...ERRORS).stdout, '{"l":"error"}\n'.repeat(2));
  });

  it('prints what it can of gzip that was cut off, and says so', () => {
    const lines = '{"l":"error"}\n'.repeat(9000);
    const { status, stdout, stderr } = match(gzipSync(lines).subarray(0, -4), ...ERRORS);
    assert.equal(stdout, lines);
    assert.match(stderr, /as gzip: unexpected end of file/);
    assert.equal(status, 1);
  });

  it('exits with 2 for wrong usage', () => {
    const usages = [[], [ORDERS, '--syntax=mongo'], [ORDERS, '--filter', '--all']];
    for (const args of usages) assert.equal(match('', ...args).status, 2, `match ${args.join(' ')}`);
  });

  it('takes --all and --explain', () => {
    const { matches, misses } = JSON.parse(match('{}', ORDERS, '--all', '--explain').stdout);
    assert.equal(matches.length, 1);
    assert.equal(misses[0].pointer, '/id');
  });

  it('with --check prints the warnings, and exits with 1 if there are any', () => {
    const { status, stdout } = match('[{"when":1},{"when":1}]', '-', '--check');
    assert.equal(status, 1);
    assert.equal(JSON.parse(stdout).pointer, '/1/when');
    assert.equal(match('', ORDERS, '--check').status, 0);
  });
});
