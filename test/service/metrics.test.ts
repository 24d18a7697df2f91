import assert from 'node:assert/strict';
import request from 'supertest';
import { metricOf } from '../support/http';
import { createApp, job, SLOW, startService } from './fixture';

describe('/metrics', () => {
  it('counts the live workers and the jobs that got one', async () => {
    const server = await startService();
    await job(server, { cost: SLOW });
    assert.equal(await metricOf(server, 'thinroute_workers_live'), 1);
    assert.equal(await metricOf(server, 'thinroute_job_wait_seconds_count'), 1);
  });

  it('labels requests by route pattern', async () => {
    const app = request(createApp());
    for (const path of ['/v1/notes/77', '/v1/notes/passed', '/x77']) await app.get(path);
    const counts = (await app.get('/metrics')).text.match(/(?<=_count\{method="GET",).*/g);
    assert.deepEqual(counts, [
      'route="/v1/notes/:id",status="200"} 1',
      'route="/v1/notes/:id",status="404"} 1',
      'route="unmatched",status="404"} 1',
    ]);
  });

  it('reports durations in seconds', async () => {
    const app = request(createApp());
    const started = performance.now();
    await app.get('/v1/job');
    const { text } = await app.get('/metrics');
    const seconds = Number(/duration_seconds_sum\{.*\} (\S+)/.exec(text)[1]);
    assert.ok(seconds > 0 && seconds <= (performance.now() - started) / 1000);
  });
});
