import assert from 'node:assert/strict';
import { createApp } from '../../../src/create-app';
import { describeBothWays } from '../../support/both-ways';
import { curlLike, itRespondsWithProblems } from '../../support/problems';

const nested = (depth) => `{"value":${'['.repeat(depth - 1)}${']'.repeat(depth - 1)}}`;

const app = createApp({ maxBodyBytes: 100_000 });
after(() => app.close());

describeBothWays('the match routes', (request) => {
  const { post } = curlLike(request, app);

  itRespondsWithProblems([
    ['a parameter on a JSON route', () => post('/v1/match?mode=all', '{}'), 400, 'invalid_input', /"mode"/],
    [
      'an exponent of 17 digits',
      () => post('/v1/match/classify', '{"value":1e12345678901234567}'),
      422,
      'limit_exceeded',
      /exponent/,
    ],
    ['JSON 101 deep', () => post('/v1/match/classify', nested(101)), 422, 'limit_exceeded', /100 levels/],
  ]);

  it('takes JSON 100 deep', () => post('/v1/match/classify', nested(100)).expect(200));

  it('compares and echoes long integers digit for digit', async () => {
    const cases =
      '[{"when":9007199254740992},{"when":{"$capture":"id"},"then":["$id",-12345678901234567890]}]';
    const { text } = await post('/v1/match', `{"cases":${cases},"value":9007199254740993}`);
    assert.equal(
      text,
      '{"matched":true,"case":1,"result":[9007199254740993,-12345678901234567890],"captures":{"id":9007199254740993}}',
    );
  });
});
