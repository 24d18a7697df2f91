import assert from 'node:assert/strict';
import { createApp } from '../../src/create-app';
import { describeBothWays } from '../support/both-ways';

describeBothWays('JSON numbers', (request) => {
  const app = createApp();
  const post = (path, body) => request(app).post(`/v1/${path}`).type('json').send(body);

  const comparisons = [
    ['9007199254740992', '9007199254740993.0', false],
    ['9007199254740993', '900719925474099.30e1', true],
    ['1e23', '100000000000000000000000', true],
    ['1e999', '10e998', true],
    ['0.1', '0.10000000000000001', true],
    ['0.1', '0.100000000000000001', false],
    ['1234567890123456.8', '1234567890123456.7', false],
    ['{"$type":"integer"}', '9007199254740990.5', false],
    ['1.5', '1.500000000000000000000', true],
    ['0', '0e-999', true],
    ['{"$gt":0}', '1e-400', true],
    ['{"$lt":-1e-401}', '-1e-400', true],
    ['{"$gt":0.1}', '0.100000000000000001', true],
    ['{"$in":[1,1e-400]}', '0.1e-399', true],
    ['{"$exactly":[1e400]}', '[1.0e400]', true],
    ['{"$type":"integer"}', '21.99999999999999999', false],
    ['{"$type":"integer"}', '1.5e400', true],
    ['{}', '1e400', false],
  ];
  for (const [when, value, matched] of comparisons) {
    it(`${value} ${matched ? 'matches' : 'misses'} ${when}`, async () =>
      assert.equal(
        (await post('match', `{"cases":[{"when":${when}}],"value":${value}}`)).body.matched,
        matched,
      ));
  }

  it('are echoed and written unchanged', async () => {
    for (const number of ['12345678901234567.89', '1E+23', '-1e-400', '9007199254740993.0', '1e999']) {
      const { text } = await post('match', `{"cases":[{"when":"$0"}],"value":{"__proto__":[${number}]}}`);
      assert.ok(text.endsWith(`{"0":{"__proto__":[${number}]}}}`), text);
      await post('ini/stringify', `{"data":{"k":${number}}}`).expect({ text: `k=${number}\n` });
      await post('ini/edit', `{"text":"","set":[{"key":"k","value":[${number}]}]}`).expect(
        200,
        new RegExp(`k=${number.replace('+', '.')}`),
      );
      assert.equal(
        (await post('match/classify', `{"value":${number}}`)).body.message,
        `You got number ${number}`,
      );
    }
  });

  it('are rejected where an integer is needed and they are not one', async () => {
    await post('person', '{"name":"a","age":21.99999999999999999}').expect(400, /whole number/);
    await post('person', '{"name":"a","age":22.000000000000000000}').expect(200);
  });

  it('are rejected as an integer of ten million digits @slow', () =>
    post('person', `{"name":"a","age":${'9'.repeat(1e7)}}`).expect(422));
});
