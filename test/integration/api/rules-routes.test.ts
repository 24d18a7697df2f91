import { createApp } from '../../../src/create-app';
import { describeBothWays } from '../../support/both-ways';
import { curlLike, itRespondsWithProblems } from '../../support/problems';

const app = createApp({ maxBodyBytes: 100_000 });
after(() => app.close());

describeBothWays('the rules routes', (request) => {
  const { post } = curlLike(request, app);

  itRespondsWithProblems([
    ['a missing name', () => post('/v1/rules', '{}'), 400, 'invalid_input', /as in \/v1\/rules\/webhooks$/],
  ]);

  it('lists in Allow only the methods of the exact path, not those of a longer one', () =>
    request(app).put('/v1/rules').expect(405).expect('Allow', 'GET, HEAD'));
});
