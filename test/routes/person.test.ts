import assert from 'node:assert/strict';
import { call } from './captured';

describe('person action', () => {
  it('gives the person back', async () => {
    const { body } = await call('post', '/v1/person', { body: { name: 'Ada', age: '22' } });
    assert.deepEqual(body, { name: 'Ada', age: 22 });
  });

  it('points at a negative age', async () => {
    const { error } = await call('post', '/v1/person', { body: { name: 'Ada', age: -1 } });
    assert.deepEqual(error.errors, [{ message: 'age cannot be negative', pointer: '/age' }]);
  });
});
