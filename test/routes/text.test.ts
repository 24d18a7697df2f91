import assert from 'node:assert/strict';
import { call } from './captured';

describe('text actions', () => {
  it('finds numbers', async () => {
    const { body } = await call('post', '/v1/text/numbers', { body: { text: 'room 12' } });
    assert.deepEqual(body, { containsNumber: true, numbers: [{ text: '12', index: 5 }] });
  });

  it('passes the flags and the limit on', async () => {
    const { body } = await call('post', '/v1/text/find', {
      body: { text: 'Aa', pattern: '(a)', flags: 'i', limit: 1 },
    });
    assert.deepEqual(body, { matches: [{ text: 'A', index: 0, groups: ['A'], named: {} }], truncated: true });
  });
});
