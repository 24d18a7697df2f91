import assert from 'node:assert/strict';
import sinon from 'sinon';
import { whenTestEnds } from '../../support/clean-up';
import { until } from '../../support/server-process';
import { job, SLOW, startService } from '../fixture';

for (const [failure, detail, title] of [
  ['bug', /could not be completed/, 'throws an unexpected error'],
  ['abort', /could not be completed/, 'dies'],
  ['heap', /32 MB of memory/, 'runs out of heap @slow'],
  ['buffers', /32 MB of memory/, 'runs out of memory outside its heap @slow'],
]) {
  it(`only the running job fails if its worker ${title}`, async () => {
    // V8's report of running out of memory is passed on.
    const errorOutput = sinon.stub(process.stderr, 'write');
    whenTestEnds(() => errorOutput.restore());
    const server = await startService({ workerMemoryMb: 32, logErrorMessages: false });
    const logged = [];
    server.logger.error = (...line) => logged.push(line);
    let hasFailed = false;
    const failing = job(server, { cost: SLOW, failure }).finally(() => (hasFailed = true));
    await until(() => server.pool.pending === 1 || hasFailed);
    assert.equal((await job(server, { cost: SLOW })).status, 200, failure);

    const problem = await (await failing).json();
    assert.equal(problem.status, 500, failure);
    assert.match(problem.detail, detail);
    assert.match(JSON.stringify(logged), /unexpected error/);
    assert.doesNotMatch(JSON.stringify(logged), /secret/);
  });
}
