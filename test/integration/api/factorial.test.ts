import { createApp } from '../../../src/create-app';
import { describeBothWays } from '../../support/both-ways';
import { curlLike, itRespondsWithProblems } from '../../support/problems';
import { itSendsTextOnRequest } from '../../support/text-responses';

const app = createApp({ maxBodyBytes: 100_000 });
after(() => app.close());

describeBothWays('the factorial routes', (request) => {
  const { get, post } = curlLike(request, app);

  itRespondsWithProblems([
    ['letters after a number', () => get('/v1/factorial/5abc'), 400, 'invalid_input', /whole number/],
    ['a missing number', () => get('/v1/factorial/'), 400, 'invalid_input', /empty/],
    ['a missing second number', () => get('/v1/binomial/5'), 400, 'invalid_input', /k is empty/],
    ['a bad percent-escape', () => get('/v1/factorial/%E0%A4%A'), 400, 'invalid_input', /percent-escape/],
    ['an unknown parameter', () => get('/v1/factorial/5?fast=1'), 400, 'invalid_input', /"fast"/],
    [
      'a path parameter in the query too',
      () => get('/v1/factorial/5?n=6'),
      400,
      'invalid_input',
      /more than once/,
    ],
    [
      'a binomial with a large n and k',
      () => get('/v1/binomial/1e7/1e6'),
      422,
      'limit_exceeded',
      /at most 100000/,
    ],
    [
      'an invalid number next to one past its limit',
      () => get('/v1/binomial/1e7/x'),
      400,
      'invalid_input',
      /whole number/,
    ],
    [
      'a wrong method',
      () => post('/v1/factorial/5').expect('Allow', 'GET, HEAD'),
      405,
      'method_not_allowed',
      /POST/,
    ],
  ]);

  it('tells caches that a number depends on Accept', () => get('/v1/factorial/5').expect('Vary', 'Accept'));

  it('responds to HEAD from a worker with the length and no body', async () => {
    await request(app).head('/v1/factorial/20000').expect(200).expect('Content-Length', '77375');
  });

  itSendsTextOnRequest(get, {
    '/v1/factorial/5': '120\n',
    '/v1/binomial/5/2': '10\n',
    '/v1/binomial/1000001/2': '500000500000\n',
    '/v1/factorials?to=3': '1\n1\n2\n6\n',
  });
});
