import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { callAction, capture } from '../../fakes';
import { createApp } from '../../src/service';
import {
  codeOf,
  deepEquality,
  endless,
  manyArrays,
  post,
  rawRequest,
  statusOf,
} from '../support/heavy-requests';
import { startServer, until } from '../support/server-process';

const NODE_OPTIONS = `--require ${JSON.stringify(require.resolve('../support/failing-worker.js'))}`;
const SPARES = 2;
const onLinux = process.platform === 'linux' ? it : it.skip;
const workersOf = ({ child: { pid } }) =>
  readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').match(/\d+/g) ?? [];

function isRunning(pid) {
  try {
    return !readFileSync(`/proc/${pid}/status`, 'utf8').includes('zombie');
  } catch {
    return false;
  }
}

describe('workers', () => {
  it('refuse heavy work when the queue is full, leave small requests served, and stop for clients who left', async () => {
    const server = await startServer({ WORKERS: '1', MAX_QUEUE: '1' });
    const clients = new AbortController();
    const waiting = Promise.allSettled([endless(server, clients.signal), endless(server, clients.signal)]);
    await until(async () => (await server.pendingJobs()) === 2);

    const refused = await endless(server);
    assert.deepEqual([await codeOf(refused), refused.headers.get('retry-after')], ['503 overloaded', '1']);
    assert.equal(await statusOf(server, '/v1/factorial/5'), 200);
    assert.equal((await post(server, '/v1/text/find', '{"text":"a1","pattern":"\\\\d"}')).status, 200);

    clients.abort();
    await waiting;
    await until(async () => (await server.pendingJobs()) === 0);
    assert.equal(await statusOf(server, '/v1/factorial/10000'), 200);
  });

  it('answer a short job while every one of them has a long job', async () => {
    const server = await startServer({ WORKERS: '1', DEADLINE_MS: '60000' });
    const clients = new AbortController();
    const long = Promise.allSettled([1, 2, 3].map(() => endless(server, clients.signal)));
    await until(async () => (await server.pendingJobs()) === 3);
    const find = await post(
      server,
      '/v1/text/find',
      JSON.stringify({ text: ' '.repeat(20_000), pattern: 'a' }),
    );
    assert.deepEqual([find.status, await statusOf(server, '/v1/factorial/10000')], [200, 200]);
    clients.abort();
    await long;
  });

  it('take long requests in the order that they came', async () => {
    const server = await startServer({ WORKERS: '1' });
    const [blocker, order] = [new AbortController(), []];
    const answers = [endless(server, blocker.signal).catch(() => {})];
    for (let i = 1; i <= 4; i++) {
      await until(async () => (await server.pendingJobs()) === i);
      answers.push(fetch(`${server.url}/v1/primes/count?to=4e13`).then(() => order.push(i)));
    }
    blocker.abort();
    await Promise.all(answers);
    assert.deepEqual(order, [1, 2, 3, 4]);
  });

  it('stop at the deadline, which a client may wait for even past its own timeout', async () => {
    const server = await startServer({ WORKERS: '1', DEADLINE_MS: '1500', CLIENT_TIMEOUT_MS: '700' });
    assert.equal(await codeOf(await endless(server)), '503 deadline_exceeded');
    await until(async () => (await statusOf(server, '/v1/factorial/10000')) === 200);
  });

  for (const [fate, n, detail] of [
    ['aborts', 60_001, /could not be completed/],
    ['fills its heap', 60_002, /64 MB of memory/],
    ['takes memory outside its heap', 60_003, /64 MB of memory/],
    ['meets a bug', 60_004, /could not be completed/],
  ]) {
    it(`fail only their own request when one ${fate}`, async () => {
      const server = await startServer({ WORKERS: '1', WORKER_MEMORY_MB: '64', NODE_OPTIONS });
      const answers = await Promise.all(
        [n, 60_000, n, 60_000].map((each) => fetch(`${server.url}/v1/factorial/${each}`)),
      );
      assert.deepEqual(
        answers.map(({ status }) => status),
        [500, 200, 500, 200],
      );
      assert.match((await answers[0].json()).detail, detail);
      await until(() => server.stdout.includes('unexpected error'));
      assert.doesNotMatch(server.stdout + server.stderr, /secret/);
    });
  }

  it('blame the request when the default memory is not enough', async () => {
    const answer = await fetch(`${(await startServer({ NODE_OPTIONS })).url}/v1/factorial/60003`);
    assert.deepEqual([answer.status, (await answer.json()).detail.includes('limit of 640 MB')], [422, true]);
  });

  it('contain a body that is too much for a small heap', async () => {
    const server = await startServer({ WORKER_MEMORY_MB: '64' });
    assert.equal((await post(server, '/v1/match/classify', `{"value":${manyArrays(1e7)}}`)).status, 500);
    assert.equal(await statusOf(server, '/v1/factorial/1e6'), 200);
  });

  it('compare two 4.8 MB values', async () => {
    assert.equal((await (await post(await startServer(), '/v1/match', deepEquality())).json()).matched, true);
  });

  onLinux('end with the service, even when it is killed while they are busy', async () => {
    const server = await startServer({ WORKERS: '2' });
    assert.equal(await statusOf(server, '/v1/factorial/10000'), 200);
    const cutOff = assert.rejects(endless(server));
    await until(async () => (await server.pendingJobs()) === 1);
    const workers = workersOf(server);
    assert.equal(workers.filter(isRunning).length, 2 + SPARES);
    server.child.kill('SIGKILL');
    await cutOff;
    await until(() => !workers.some(isRunning));
  });

  it('cut off the stream that they were making when they die, and are replaced', async () => {
    const server = await startServer({ WORKERS: '1', NODE_OPTIONS });
    const stream = rawRequest(
      server,
      'GET /v1/factorials?from=6000&to=7000 HTTP/1.0\r\nAccept: text/plain\r\n\r\n',
    );
    await assert.rejects(text(stream), { code: 'ECONNRESET' });
    assert.equal(await statusOf(server, '/v1/factorial/1e6'), 200);
  });

  it('are not needed by a captured action, however heavy', async () => {
    const actions = capture(createApp()).getRouteActions('get', '/v1/factorial/:n');
    assert.equal((await callAction(actions, { params: { n: '20000' } })).body.digits, 77_338);
  });
});
