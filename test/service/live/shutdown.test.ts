import assert from 'node:assert/strict';
import { metricOf, statusOf } from '../../support/http';
import { until } from '../../support/server-process';
import { closedGate, job, SLOW, startServer } from '../fixture';

describe('the service, on SIGTERM,', () => {
  it('fails /readyz, finishes a stream in flight, and exits with 0 @slow', async () => {
    const server = await startServer({ SHUTDOWN_DELAY_MS: '0' });
    const stream = await fetch(`${server.url}/v1/list?pages=30`);
    server.child.kill('SIGTERM');
    await until(async () => (await statusOf(server, '/readyz')) === 503);
    assert.equal((await stream.json()).count, 30);
    assert.deepEqual(await server.exited, [0, null]);
  });

  it('aborts a request that outlasts the grace period, and still exits with 0', async () => {
    const server = await startServer({ WORKERS: '1', SHUTDOWN_GRACE_MS: '100' });
    const cutOff = assert.rejects(job(server, { cost: SLOW, gate: closedGate().path }));
    await until(async () => (await metricOf(server, 'thinroute_jobs_pending')) === 1);
    server.child.kill('SIGTERM');
    await cutOff;
    assert.deepEqual(await server.exited, [0, null]);
  });
});
