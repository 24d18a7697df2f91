import assert from 'node:assert/strict';
import sinon from 'sinon';
import { ruleSetsOf } from '../../routes/rules/rule-folder';
import { call, data } from './captured';

describe('rule file actions', () => {
  const files = [{ filename: 'orders.json', bytes: Buffer.from('[{"when":1},{"when":2}]') }];
  before(() => (data.rulesDir = files));

  it('lists the files', async () =>
    assert.deepEqual((await call('get', '/v1/rules')).body, { rules: [{ name: 'orders', cases: 2 }] }));

  it('passes the body itself to the matcher, with the options of the query', async () => {
    const all = sinon.stub(ruleSetsOf(files).get('orders').matcher, 'all').returns({ stub: true });
    const { body } = await call('post', '/v1/rules/:name', {
      params: { name: 'orders' },
      query: { mode: 'all', explain: '1' },
      body: [null],
    });
    sinon.assert.calledOnceWithExactly(all, [null], { explain: true });
    assert.deepEqual(body, { stub: true });
  });
});
