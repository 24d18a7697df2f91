import assert from 'node:assert/strict';
import { startServer } from '../support/command';
import { codeOf, deepEquality, manyArrays, post, statusOf } from '../support/http';

describe('a large body @slow', () => {
  it('with megabytes of nesting is refused', async () => {
    const answer = await post(await startServer(), '/v1/match', '['.repeat(5e6));
    assert.equal(await codeOf(answer), '422 limit_exceeded');
  });

  it('that is too much for a small heap fails alone', async () => {
    const server = await startServer({ WORKER_MEMORY_MB: '64' });
    assert.equal((await post(server, '/v1/match/classify', `{"value":${manyArrays(1e7)}}`)).status, 500);
    assert.equal(await statusOf(server, '/v1/factorial/1e6'), 200);
  });

  it('may have two 4.8 MB values to compare', async () => {
    const answer = await post(await startServer(), '/v1/match', deepEquality());
    assert.equal((await answer.json()).matched, true);
  });
});
