import assert from 'node:assert/strict';
import { call, stub } from './captured';

describe('person action', () => {
  it('hands its input to Person.of', async () => {
    const behaviour = stub('Person.of').returns({ stub: true });
    const { body } = await call('post', '/v1/person', { body: { name: 'Ada', age: '2.2e1' } });
    assert.deepEqual([behaviour.args, body], [[['Ada', 22]], { stub: true }]);
  });

  it('gives the person back', async () => {
    const { body } = await call('post', '/v1/person', { body: { name: 'Ada', age: '22' } });
    assert.deepEqual(body, { name: 'Ada', age: 22 });
  });

  it('points at a negative age', async () => {
    const { error } = await call('post', '/v1/person', { body: { name: 'Ada', age: -1 } });
    assert.deepEqual(error.errors, [{ message: 'age cannot be negative', pointer: '/age' }]);
  });
});
