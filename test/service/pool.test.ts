import assert from 'node:assert/strict';
import { OUT_OF_MEMORY } from '../../src/service/workers/protocol';
import { fakePool, START_MS, useFakeClock } from './fake-workers';

const outcomesOf = (jobs) => jobs.map(({ outcome }) => outcome);

describe('Pool', () => {
  const tick = useFakeClock();
  async function started(...args) {
    const fake = fakePool(...args);
    await tick(START_MS);
    return fake;
  }

  it('runs jobs in the order of arrival', async () => {
    const { run } = await started();
    const jobs = [run(300), run(100), run(200)];
    await tick(600);
    assert.deepEqual(
      jobs.map(({ tookMs }) => tookMs),
      [300, 400, 600],
    );
  });

  it('reports how long each job waited', async () => {
    const { run, listeners } = await started();
    run(300);
    run(100);
    await tick(400);
    assert.deepEqual(listeners.onStart.args, [[0], [300]]);
  });

  it('rejects a job when the queue is full', async () => {
    const { run } = await started({ maxQueue: 1 });
    const jobs = [run(100), run(100), run(100)];
    await tick(200);
    assert.deepEqual(outcomesOf(jobs), ['done', 'done', 'overloaded']);
  });

  it('accepts a later page of a stream even when the queue is full', async () => {
    const { run } = await started({ maxQueue: 0 });
    const jobs = [run(100), run(100, { cursor: 1 })];
    await tick(200);
    assert.deepEqual(outcomesOf(jobs), ['done', 'done']);
  });

  for (const times of [2, 10]) {
    it(`stays busy at ${times} times its capacity, and kills no worker`, async () => {
      const { pool, run } = await started({ deadlineMs: 3000 });
      const jobs = [];
      for (; jobs.length < 100 * times; await tick(300 / times)) jobs.push(run(300));
      const done = jobs.filter(({ outcome }) => outcome === 'done');
      assert.ok(done.length >= 99, `only ${done.length} were done`);
      assert.equal(pool.workers.lost, 0);
    });
  }

  it('stops a job at the deadline, and replaces its worker', async () => {
    const { pool, run } = await started();
    const job = run(60_000);
    await tick(10_000 + START_MS);
    assert.equal(job.outcome, 'deadline_exceeded');
    assert.equal(job.tookMs, 10_000);
    assert.equal(pool.workers.lost, 1);
    assert.equal(pool.workers.live, 1);
  });

  it("does not count a worker's start against the deadline", async () => {
    const { run } = fakePool({ deadlineMs: START_MS / 2 });
    const jobs = [run(10), run(10)];
    await tick(START_MS + 20);
    assert.deepEqual(outcomesOf(jobs), ['done', 'done']);
  });

  it('counts the deadline from when the worker is ready', async () => {
    const job = fakePool({ deadlineMs: 50 }).run(1000);
    await tick(1000);
    assert.equal(job.outcome, 'deadline_exceeded');
    assert.equal(job.tookMs, START_MS + 50);
  });

  it('times out a worker that hangs at startup', async () => {
    const { run, workers, listeners } = fakePool({ deadlineMs: 50 });
    workers[0].hang();
    const job = run(10);
    await tick(10_050);
    assert.match(job.message, /no worker can start/);
    assert.equal(listeners.onFailedStart.firstCall.args[0].code, 'ETIMEDOUT');
  });

  it('rejects a job that still waits behind others at its deadline', async () => {
    const { run, workers } = await started();
    run(60_000);
    const late = run(500);
    await tick(10_000);
    assert.equal(late.outcome, 'overloaded');
    assert.equal(workers[0].tasks.length, 1);
  });

  it('has room for MAX_QUEUE waiting jobs in each queue, where the quick ones cost 50', async () => {
    const { run } = await started({ maxQueue: 1 });
    const jobs = [run(100), run(100), run(100), run(50), run(50)];
    await tick(300);
    assert.deepEqual(outcomesOf(jobs), ['done', 'done', 'overloaded', 'done', 'overloaded']);
  });

  it('has room for 25 times MAX_QUEUE jobs that cost 2, and rejects the next at once', async () => {
    const { run } = await started({ maxQueue: 4 });
    run(1000);
    const jobs = Array.from({ length: 100 }, () => run(2));
    const last = run(2);
    await tick(1200);
    assert.deepEqual(new Set(outcomesOf(jobs)), new Set(['done']));
    assert.equal(last.outcome, 'overloaded');
    assert.equal(last.tookMs, 0);
  });

  it('accepts quick jobs even after an earlier job of the same cost timed out', async () => {
    const { run } = await started({ reserved: 2 });
    run(60_000, { cost: 2 });
    await tick(11_000);
    const jobs = Array.from({ length: 20 }, () => run(5, { cost: 2 }));
    await tick(100);
    assert.deepEqual(new Set(outcomesOf(jobs)), new Set(['done']));
  });

  it('frees the worker of a client that disconnects', async () => {
    const { run } = await started();
    run(9000).client.emit('close');
    const next = run(100);
    await tick(600);
    assert.equal(next.outcome, 'done');
  });

  it('gives a short job to a reserved worker while the ordinary worker has a long one', async () => {
    const { run } = await started({ reserved: 2 });
    run(5000);
    run(5000);
    const short = run(10);
    await tick(10);
    assert.equal(short.outcome, 'done');
  });

  it('gives no slow job to a reserved worker', async () => {
    const { run } = await started({ reserved: 2 });
    run(1000);
    const second = run(100);
    await tick(2000);
    assert.equal(second.tookMs, 1100);
  });

  it('runs a quick job at once after two long jobs whose costs were underestimated', async () => {
    const { run } = await started({ reserved: 2 });
    run(9000, { cost: 2 });
    run(9000, { cost: 2 });
    await tick(1000 + START_MS);
    const quick = run(10, { cost: 2 });
    await tick(10);
    assert.equal(quick.outcome, 'done');
  });

  for (const isInPipe of [false, true]) {
    it(`moves a job to the slow queue after 1 s on a reserved worker${isInPipe ? ', with a response in the pipe' : ''}`, async () => {
      const { pool, run, listeners } = await started({ reserved: 2 });
      run(2000);
      const second = run(1500, { cost: 2, isInPipe });
      await tick(3500);
      assert.equal(second.tookMs, 3500);
      assert.equal(second.response.heapMb, 640);
      assert.equal(pool.reserved.lost, 1);
      assert.equal(listeners.onStart.callCount, 2);
    });
  }

  it('moves a job to the slow queue if its reserved worker runs out of memory', async () => {
    const { run, workers } = await started({ reserved: 1 });
    run(100);
    const second = run(20);
    workers[1].die(OUT_OF_MEMORY);
    await tick(120);
    assert.equal(second.outcome, 'done');
  });

  it('does not blame a job whose reserved worker runs out of memory while it responds', async () => {
    const { run, workers } = await started({ reserved: 1 });
    run(100);
    const second = run(20, {}, () => workers[1].ended.then((reason) => Promise.reject(reason)));
    await tick(30);
    workers[1].die(OUT_OF_MEMORY);
    await tick(1);
    assert.equal(second.outcome, 'overloaded');
  });

  for (const [code, outcome] of [
    ['SIGSEGV', 'internal_error'],
    [OUT_OF_MEMORY, 'limit_exceeded'],
  ]) {
    it(`fails only the running job when its worker ends with ${code}`, async () => {
      const { run, workers } = await started();
      const jobs = [run(100), run(100)];
      workers[0].die(code);
      await tick(1000);
      assert.deepEqual(outcomesOf(jobs), [outcome, 'done']);
    });
  }

  it('names the limit when a job runs out of memory', async () => {
    const { run, workers } = await started();
    const job = run(100);
    workers[0].die(OUT_OF_MEMORY);
    await tick(0);
    assert.match(job.message, /limit of 640 MB/);
  });

  it('keeps its queue through failed starts, and reports each', async () => {
    const { pool, run, listeners } = fakePool({}, ['ENOMEM', 'EMFILE']);
    const job = run(100);
    await tick(50);
    assert.equal(pool.workers.cannotStart, true);
    await tick(1000);
    assert.equal(job.outcome, 'done');
    assert.equal(pool.workers.cannotStart, false);
    assert.deepEqual(
      listeners.onFailedStart.args.map(([{ code }]) => code),
      ['ENOMEM', 'EMFILE'],
    );
  });

  it('says in the error that no worker can start, if that is why a job is rejected', async () => {
    const job = fakePool({}, Array(100).fill('ENOENT')).run(100);
    await tick(10_000);
    assert.equal(job.outcome, 'overloaded');
    assert.match(job.message, /no worker can start/);
  });

  it('lets a running job finish with the old data, and gives the next one the new', async () => {
    const { pool, run } = await started();
    const jobs = [run(100), run(100)];
    pool.useData('new');
    await tick(1000);
    assert.deepEqual(
      jobs.map(({ response }) => response.data),
      ['old', 'new'],
    );
  });

  it('fails its jobs and ends its workers when it is closed', async () => {
    const { pool, run } = await started();
    const jobs = [run(100), run(100)];
    await pool.close();
    await tick(1000);
    assert.deepEqual(outcomesOf(jobs), ['shutting_down', 'shutting_down']);
    assert.equal(pool.workers.live, 0);
  });
});
