import { createApp } from '../../src/service';
import { describeBothWays } from '../support/both-ways';
import { curlLike, itAnswersProblems } from '../support/problems';

describeBothWays('the text routes', (request) => {
  const app = createApp({ maxBodyBytes: 100_000 });
  const { post } = curlLike(request, app);
  after(() => app.close());

  itAnswersProblems([
    [
      'an unknown field',
      () => post('/v1/text/numbers', '{"text":"","txt":1}'),
      400,
      'invalid_input',
      /"txt"/,
    ],
  ]);
});
