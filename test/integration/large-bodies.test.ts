import assert from 'node:assert/strict';
import { startServer } from '../support/command';
import { codeOf, deepEquality, manyArrays, post, statusOf } from '../support/http';

describe('a large body @slow', () => {
  it('with megabytes of nesting is rejected', async () => {
    const response = await post(await startServer(), '/v1/match', '['.repeat(5e6));
    assert.equal(await codeOf(response), '422 limit_exceeded');
  });

  it('that exhausts a small heap fails only its own request', async () => {
    const server = await startServer({ WORKER_MEMORY_MB: '64' });
    assert.equal((await post(server, '/v1/match/classify', `{"value":${manyArrays(1e7)}}`)).status, 500);
    assert.equal(await statusOf(server, '/v1/factorial/1e6'), 200);
  });

  it('may have two 4.8 MB values to compare', async () => {
    const response = await post(await startServer(), '/v1/match', deepEquality());
    assert.equal((await response.json()).matched, true);
  });
});
