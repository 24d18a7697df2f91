import iconv from 'iconv-lite';
import { createApp } from '../../../src/create-app';
import { describeBothWays } from '../../support/both-ways';
import { UNICODE_FORMS } from '../../support/encodings';
import { curlLike, itRespondsWithProblems } from '../../support/problems';

const app = createApp({ maxBodyBytes: 100_000 });
after(() => app.close());

describeBothWays('the person routes', (request) => {
  const { post } = curlLike(request, app);

  itRespondsWithProblems([
    ['broken JSON', () => post('/v1/person', '{"name":'), 400, 'invalid_input', /not valid JSON/],
    ['no body', () => post('/v1/person'), 400, 'invalid_input', /empty/],
    [
      'damaged gzip',
      () => post('/v1/person', 'no', { 'content-encoding': 'gzip' }),
      400,
      'invalid_input',
      /could not be read/,
    ],
    [
      'an unknown compression',
      () => post('/v1/person', 'x', { 'content-encoding': 'rar' }),
      415,
      'unsupported_encoding',
      /rar/,
    ],
  ]);

  it('responds with the person', () =>
    post('/v1/person', '{"name":"Ada","age":22}').expect(200, { name: 'Ada', age: 22 }));

  it('rejects a negative age', () =>
    post('/v1/person', '{"name":"Ada","age":-1}').expect(400, /age cannot be negative/));

  for (const [encoding, addBOM] of UNICODE_FORMS) {
    it(`reads JSON in ${encoding} ${addBOM ? 'with' : 'without'} a byte-order mark, sent as curl sends it`, async () => {
      await post('/v1/person', iconv.encode('{"name":"Zoë","age":3}', encoding, { addBOM })).expect(200, {
        name: 'Zoë',
        age: 3,
      });
    });
  }
});
