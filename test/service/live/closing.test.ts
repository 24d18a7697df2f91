import fc from 'fast-check';
import assert from 'node:assert/strict';
import childProcess from 'node:child_process';
import sinon from 'sinon';
import { getHead, rawRequest } from '../../support/http';
import { samples } from '../../support/property';
import { until } from '../../support/server-process';
import { closedGate, QUICK, SLOW, startService } from '../fixture';

const DEADLINE_MS = 5000;

/** Each happens to a job that a worker is running. The pool's timers are on a fake clock. */
const DISRUPTIONS = {
  'the client disconnects': async ({ client, server }) => {
    client.resetAndDestroy();
    await until(() => server.pool.pending === 0 || server.hasClosedResponse());
  },
  'the grace period after a disconnect ends': ({ clock }) => void clock.tick(250),
  "the reserved worker's time limit passes": ({ clock }) => void clock.tick(1000),
  'the deadline passes': ({ clock }) => void clock.tick(DEADLINE_MS),
  'the workers are killed': ({ children }) => children().forEach((child) => child.kill('SIGKILL')),
  'the workers are replaced': ({ server }) => server.pool.useData({}),
  // The main thread is blocked meanwhile, so the response stays unread in the pipe.
  'the worker responds': ({ gate }) => {
    gate.open();
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 40);
  },
};

const jobs = fc.record({
  cost: fc.constantFrom(QUICK, SLOW),
  bytes: fc.constantFrom(10, 3e6),
  disruptions: fc.shuffledSubarray(Object.keys(DISRUPTIONS), { minLength: 2 }),
});

/** Runs the jobs one after another, closes the service, and returns the pipes that are still open. */
async function pipesLeftAfter(list) {
  const spawn = sinon.spy(childProcess, 'spawn');
  const children = () => spawn.returnValues;
  const server = await startService({ reserved: 1, deadlineMs: DEADLINE_MS });
  const run = sinon.spy(server.pool, 'run');
  server.hasClosedResponse = () => run.lastCall.args[1].destroyed;
  const clock = sinon.useFakeTimers({
    toFake: ['setTimeout', 'clearTimeout'],
    shouldClearNativeTimers: true,
  });
  server.pool.warmUp();

  for (const { cost, bytes, disruptions } of list) {
    // A worker that was killed as it started is tried again on a timer.
    await until(() => clock.tick(100) && server.pool.workers.idle === 1);
    const gate = closedGate();
    const query = new URLSearchParams({ cost, bytes, gate: gate.path });
    const earlierJobs = run.callCount;
    const client = rawRequest(server, getHead(`/v1/job?${query}`)).on('error', () => {});
    await until(() => run.callCount > earlierJobs);
    for (const disruption of disruptions)
      await DISRUPTIONS[disruption]({ client, server, clock, children, gate });
    gate.open();
  }
  await server.close();
  return children().flatMap(({ stdio }) => stdio.filter((pipe) => pipe && !pipe.destroyed));
}

describe('close() resolves, and no pipe is left open', () => {
  afterEach(() => sinon.restore());

  it('after a worker is stopped with its response unread', async () => {
    const disruptions = ['the worker responds', 'the deadline passes'];
    const jobs = [
      { cost: SLOW, bytes: 10, disruptions: ['the worker responds'] },
      { cost: SLOW, bytes: 3e6, disruptions },
      { cost: SLOW, bytes: 10, disruptions: [] },
    ];
    assert.equal((await pipesLeftAfter(jobs)).length, 0);
  });

  for (const [i, list] of samples(fc.array(jobs, { minLength: 2, maxLength: 4 }), 3).entries()) {
    it(`property: after mix ${i} of disconnects, deadlines and stopped workers @slow`, async () => {
      assert.equal((await pipesLeftAfter(list)).length, 0, JSON.stringify(list));
    });
  }
});
