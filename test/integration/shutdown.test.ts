import assert from 'node:assert/strict';
import { endless, statusOf } from '../support/heavy-requests';
import { startServer, until } from '../support/server-process';

describe('the service, on SIGTERM,', () => {
  it('fails /readyz, finishes a stream in flight, and exits with 0', async () => {
    const server = await startServer({ SHUTDOWN_DELAY_MS: '0' });
    const stream = await fetch(`${server.url}/v1/primes?to=1e8`);
    server.child.kill('SIGTERM');
    await until(async () => (await statusOf(server, '/readyz')) === 503);
    assert.match((await stream.text()).slice(-30), /"count":5761455\}$/);
    assert.deepEqual(await server.exited, [0, null]);
  });

  it('cuts off what outlasts the grace period, and still exits with 0', async () => {
    const server = await startServer({ SHUTDOWN_GRACE_MS: '200' });
    const cutOff = assert.rejects(endless(server));
    await until(async () => (await server.pendingJobs()) === 1);
    server.child.kill('SIGTERM');
    await cutOff;
    assert.deepEqual(await server.exited, [0, null]);
  });
});
