import assert from 'node:assert/strict';
import sinon from 'sinon';
import { call, ruleSets } from './captured';

describe('rule file actions', () => {
  const matcher = { all: sinon.stub().returns({ stub: true }) };
  before(() => ruleSets.set('orders', { cases: 2, matcher }));

  it('lists the files', async () =>
    assert.deepEqual((await call('get', '/v1/rules')).body, { rules: [{ name: 'orders', cases: 2 }] }));

  it('hands the body itself to the matcher, with the options of the query', async () => {
    const query = { mode: 'all', explain: '1' };
    const { body } = await call('post', '/v1/rules/:name', {
      params: { name: 'orders' },
      query,
      body: [null],
    });
    assert.deepEqual([matcher.all.args, body], [[[[null], { explain: true }]], { stub: true }]);
  });
});
