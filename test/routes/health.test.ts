import assert from 'node:assert/strict';
import { call, health } from './captured';

describe('health actions', () => {
  it('stays alive but not ready during a shutdown', async () => {
    health.isShuttingDown.returns(true);
    assert.equal((await call('get', '/healthz')).status, 200);
    assert.equal((await call('get', '/readyz')).error.code, 'shutting_down');
  });

  it('is not ready while no worker can start', async () => {
    health.isShuttingDown.returns(false);
    health.hasWorkers.returns(false);
    assert.equal((await call('get', '/readyz')).error.code, 'overloaded');
  });

  it('is ready once its workers and its dependencies are', async () => {
    health.isShuttingDown.returns(false);
    health.hasWorkers.returns(true);
    health.checkReady.resolves();
    assert.deepEqual((await call('get', '/readyz')).body, { status: 'ok' });
  });

  it('sends the metrics as text', async () => {
    health.metrics.resolves('up 1\n');
    const { headers, text } = await call('get', '/metrics');
    assert.equal(headers['content-type'], 'text/plain; version=0.0.4; charset=utf-8');
    assert.equal(text, 'up 1\n');
  });
});
