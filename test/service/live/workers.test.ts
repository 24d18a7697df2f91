import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { callAction, capture } from '../../../fakes';
import { codeOf, metricOf, rawRequest } from '../../support/http';
import { until } from '../../support/server-process';
import { closedGate, createApp, job, QUICK, SLOW, startServer, startService } from '../fixture';

const onLinux = process.platform === 'linux' ? it : it.skip;
const endless = (server, signal, cost = SLOW) => job(server, { cost, gate: closedGate().path }, { signal });

function isRunning(pid) {
  try {
    return !readFileSync(`/proc/${pid}/status`, 'utf8').includes('zombie');
  } catch {
    return false;
  }
}

describe('workers', () => {
  it('reject heavy requests but not small ones when the queue is full, and stop when clients leave', async () => {
    const server = await startService({ maxQueue: 1 });
    const clients = new AbortController();
    const waiting = Promise.allSettled([endless(server, clients.signal), endless(server, clients.signal)]);
    await until(() => server.pool.pending === 2);

    const rejected = await endless(server);
    assert.equal(await codeOf(rejected), '503 overloaded');
    assert.equal(rejected.headers.get('retry-after'), '1');
    assert.equal((await job(server, {})).status, 200);

    clients.abort();
    await waiting;
    await until(() => server.pool.pending === 0);
    assert.equal((await job(server, { cost: SLOW })).status, 200);
  });

  it('run a quick job alongside slow ones, and alongside one whose cost was underestimated', async () => {
    const server = await startService({ reserved: 2 });
    const clients = new AbortController();
    const long = Promise.allSettled([SLOW, SLOW, QUICK].map((cost) => endless(server, clients.signal, cost)));
    await until(() => server.pool.pending === 3);
    assert.equal((await job(server, { cost: QUICK })).status, 200);
    clients.abort();
    await long;
  });

  it('take long requests in the order of arrival', async () => {
    const server = await startService();
    const gate = closedGate();
    const order = [];
    const responses = [];
    for (const name of [1, 2, 3, 4]) {
      responses.push(job(server, { cost: SLOW, gate: gate.path }).then(() => order.push(name)));
      await until(() => server.pool.pending === name);
    }
    gate.open();
    await Promise.all(responses);
    assert.deepEqual(order, [1, 2, 3, 4]);
  });

  it('stop at the deadline, and the client stays connected until then even past clientTimeoutMs', async () => {
    const server = await startService({ deadlineMs: 600, clientTimeoutMs: 250 });
    assert.equal(await codeOf(await endless(server)), '503 deadline_exceeded');
    server.pool.warmUp();
    await until(async () => (await job(server, { cost: SLOW })).status === 200);
  });

  onLinux('end with the service, even when it is killed while they are busy @slow', async () => {
    const server = await startServer({ WORKERS: '1' });
    assert.equal((await job(server, { cost: SLOW })).status, 200);
    const cutOff = assert.rejects(endless(server));
    await until(async () => (await metricOf(server, 'thinroute_jobs_pending')) === 1);
    const { pid } = server.child;
    const children = readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').match(/\d+/g);
    assert.equal(children.filter(isRunning).length, 3, 'one ordinary worker and two reserved ones');
    server.child.kill('SIGKILL');
    await cutOff;
    await until(() => !children.some(isRunning));
  });

  it('cut off the stream that they were making when they die, and are replaced', async () => {
    const server = await startService();
    const gate = closedGate();
    const query = new URLSearchParams({ cost: SLOW, pages: 9, abortAt: 1, gate: gate.path });
    const reader = rawRequest(server, `GET /v1/list?${query} HTTP/1.0\r\nAccept: text/plain\r\n\r\n`);
    const cutOff = assert.rejects(text(reader), { code: 'ECONNRESET' });
    await until(() => reader.bytesRead > 2 ** 20);
    gate.open();
    await cutOff;
    assert.equal((await job(server, { cost: SLOW })).status, 200);
  });

  it('are not needed by a captured action, however heavy', async () => {
    const actions = capture(createApp({ workers: 1 })).getRouteActions('get', '/v1/job');
    const { body } = await callAction(actions, { query: { cost: SLOW } });
    assert.equal(body.pid, process.pid);
  });
});
