import assert from 'node:assert/strict';
import { until } from '../../support/server-process';
import { job, SLOW, startService } from '../fixture';

it('a job fails alone if its worker meets a bug, dies, or runs out of memory in or outside its heap', async () => {
  const server = await startService({ workerMemoryMb: 32 });
  for (const [fate, detail] of [
    ['bug', /could not be completed/],
    ['abort', /could not be completed/],
    ['heap', /32 MB of memory/],
    ['buffers', /32 MB of memory/],
  ]) {
    const logged = [];
    server.logger.error = (...line) => logged.push(line);
    let hasFailed = false;
    const failing = job(server, { cost: SLOW, fate }).finally(() => (hasFailed = true));
    await until(() => server.pool.pending === 1 || hasFailed);
    assert.equal((await job(server, { cost: SLOW })).status, 200, fate);

    const problem = await (await failing).json();
    assert.equal(problem.status, 500, fate);
    assert.match(problem.detail, detail);
    assert.match(JSON.stringify(logged), /unexpected error/);
    assert.doesNotMatch(JSON.stringify(logged), /secret/);
  }
});
