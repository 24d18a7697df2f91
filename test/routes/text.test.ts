import assert from 'node:assert/strict';
import sinon from 'sinon';
import { Text } from '../../src';
import { call } from './captured';

describe('text actions', () => {
  it('passes its input to Text.numbers', async () => {
    const behaviour = sinon.stub(Text, 'numbers').returns({ stub: true });
    const { body } = await call('post', '/v1/text/numbers', { body: { text: 'a1' } });
    sinon.assert.calledOnceWithExactly(behaviour, 'a1');
    assert.deepEqual(body, { stub: true });
  });

  it('passes its input to Text.find', async () => {
    const behaviour = sinon.stub(Text, 'find').returns({ stub: true });
    const { body } = await call('post', '/v1/text/find', { body: { text: 'a', literal: 'b', limit: '2' } });
    sinon.assert.calledOnceWithExactly(behaviour, 'a', { literal: 'b', limit: 2 });
    assert.deepEqual(body, { stub: true });
  });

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
