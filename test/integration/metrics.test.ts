import assert from 'node:assert/strict';
import request from 'supertest';
import { createApp } from '../../src/service';
import { statusOf } from '../support/heavy-requests';
import { startServer, until } from '../support/server-process';

describe('/metrics', () => {
  it('counts the live workers and the jobs that got one', async () => {
    const server = await startServer({ WORKERS: '2' });
    await until(async () => (await server.metric('thinroute_workers_live')) === 2);
    await statusOf(server, '/v1/factorial/10000');
    assert.equal(await server.metric('thinroute_job_wait_seconds_count'), 1);
  });

  it('labels requests by route pattern', async () => {
    const app = request(createApp());
    for (const path of ['/v1/factorial/77', '/v1/factorial/x77', '/x77']) await app.get(path);
    const counts = (await app.get('/metrics')).text.match(/(?<=_count\{method="GET",).*/g);
    assert.deepEqual(counts, [
      'route="/v1/factorial/:n",status="200"} 1',
      'route="/v1/factorial/:n",status="400"} 1',
      'route="unmatched",status="404"} 1',
    ]);
  });

  it('gives durations in seconds', async () => {
    const app = request(createApp());
    const started = performance.now();
    await app.get('/v1/factorial/5');
    const { text } = await app.get('/metrics');
    const seconds = Number(/duration_seconds_sum\{.*\} (\S+)/.exec(text)[1]);
    assert.ok(seconds > 0 && seconds <= (performance.now() - started) / 1000);
  });
});
