import { createApp } from '../../../src/create-app';
import { describeBothWays } from '../../support/both-ways';
import { curlLike, itRespondsWithProblems } from '../../support/problems';

const app = createApp({ maxBodyBytes: 100_000 });
after(() => app.close());

describeBothWays('the text routes', (request) => {
  const { post } = curlLike(request, app);

  itRespondsWithProblems([
    [
      'an unknown field',
      () => post('/v1/text/numbers', '{"text":"","txt":1}'),
      400,
      'invalid_input',
      /"txt"/,
    ],
  ]);
});
