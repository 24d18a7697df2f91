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

  it('runs jobs in the order that they came', async () => {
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

  it('refuses a job when the queue is full', async () => {
    const { run } = await started({ maxQueue: 1 });
    const jobs = [run(100), run(100), run(100)];
    await tick(200);
    assert.deepEqual(outcomesOf(jobs), ['done', 'done', 'overloaded']);
  });

  it('takes the page of a stream that has begun into a full queue', async () => {
    const { run } = await started({ maxQueue: 0 });
    const jobs = [run(100), run(100, { isResumed: true })];
    await tick(200);
    assert.deepEqual(outcomesOf(jobs), ['done', 'done']);
  });

  for (const times of [2, 10]) {
    it(`stays busy at ${times} times its capacity, refuses early and kills no worker`, async () => {
      const { pool, run } = await started({ deadlineMs: 3000 });
      const jobs = [];
      for (; jobs.length < 100 * times; await tick(300 / times)) jobs.push(run(300));
      const done = jobs.filter(({ outcome }) => outcome === 'done');
      const refused = jobs.slice(20).filter(({ outcome }) => outcome === 'overloaded');
      assert.ok(done.length >= 99, `only ${done.length} were done`);
      assert.deepEqual(new Set(refused.map(({ tookMs }) => tookMs)), new Set([0]));
      assert.equal(pool.workers.lost, 0);
    });
  }

  it('stops a job at the deadline, and replaces its worker', async () => {
    const { pool, run } = await started();
    const job = run(60_000);
    await tick(10_000 + START_MS);
    assert.deepEqual([job.outcome, job.tookMs], ['deadline_exceeded', 10_000]);
    assert.deepEqual([pool.workers.lost, pool.workers.live], [1, 1]);
  });

  it('does not call itself overloaded when a lone job runs out of time while its worker starts', async () => {
    const job = fakePool({ deadlineMs: START_MS / 2 }).run(1000);
    await tick(START_MS);
    assert.equal(job.outcome, 'deadline_exceeded');
  });

  it('refuses a waiting job that could only start with its time nearly spent', async () => {
    const { run, workers } = await started();
    run(9900);
    const late = run(500);
    await tick(10_000);
    assert.equal(late.outcome, 'overloaded');
    assert.equal(workers[0].asked.length, 1);
  });

  it('frees the worker of a client that hangs up', async () => {
    const { run } = await started();
    run(9000).client.emit('close');
    const next = run(100);
    await tick(500);
    assert.equal(next.outcome, 'done');
  });

  it('gives a short job to a spare while the worker has a long one', async () => {
    const { run } = await started({ spares: 2 });
    const [, , short] = [run(5000), run(5000), run(10)];
    await tick(10);
    assert.equal(short.outcome, 'done');
  });

  it('keeps the last idle spare for a cheap job', async () => {
    const { run } = await started({ spares: 2 });
    const [, , , cheap] = [run(5000), run(5000), run(5000), run(10)];
    await tick(10);
    assert.equal(cheap.outcome, 'done');
  });

  it('tries the cheapest waiting job first on a spare', async () => {
    const { run } = await started({ spares: 1 });
    const [, , dearer, cheaper] = [run(5000), run(10), run(30), run(20)];
    await tick(100);
    assert.deepEqual([cheaper.tookMs, dearer.tookMs], [30, 60]);
  });

  it('runs a job that outstayed its trial on a worker', async () => {
    const { pool, run } = await started({ spares: 2 });
    const [, second] = [run(1000), run(1000)];
    await tick(2000);
    assert.deepEqual([second.outcome, second.tookMs, pool.spares.lost], ['done', 2000, 1]);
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

  it('keeps its queue through failed starts, and reports each', async () => {
    const { pool, run, listeners } = fakePool({}, ['ENOMEM', 'EMFILE']);
    const job = run(100);
    await tick(50);
    assert.equal(pool.workers.cannotStart, true);
    await tick(1000);
    assert.deepEqual([job.outcome, pool.workers.cannotStart], ['done', false]);
    assert.deepEqual(
      listeners.onFailedStart.args.map(([{ code }]) => code),
      ['ENOMEM', 'EMFILE'],
    );
  });

  it('says so when a job is refused because no worker can start', async () => {
    const job = fakePool({}, Array(100).fill('ENOENT')).run(100);
    await tick(10_000);
    assert.equal(job.outcome, 'overloaded');
    assert.match(job.message, /no worker can start/);
  });

  it('lets a running job finish with the old rule files, and gives the next one the new', async () => {
    const { pool, run } = await started();
    const jobs = [run(100), run(100)];
    pool.useRuleFiles(['new']);
    await tick(1000);
    assert.deepEqual(
      jobs.map(({ answer }) => answer.ruleFiles),
      [[], ['new']],
    );
  });

  it('fails its jobs and ends its workers when it is closed', async () => {
    const { pool, run } = await started();
    const jobs = [run(100), run(100)];
    await pool.close();
    await tick(1000);
    assert.deepEqual([outcomesOf(jobs), pool.workers.live], [['shutting_down', 'shutting_down'], 0]);
  });
});
