import assert from 'node:assert/strict';
import sinon from 'sinon';
import { call, jobs } from './captured';

describe('factorial actions', () => {
  it('hands the number to a job and sends what comes back', async () => {
    jobs.run.resolves(Buffer.from('{"stub":true}'));
    const { body } = await call('get', '/v1/factorial/:n', { params: { n: '1e3' } });
    sinon.assert.calledOnceWithMatch(jobs.run, 'factorial', { n: 1000, asText: false });
    assert.deepEqual(body, { stub: true });
  });

  it('counts the digits', async () => {
    const { body } = await call('get', '/v1/factorial/:n', { params: { n: '5' } });
    assert.deepEqual(body, { n: 5, digits: 3, value: '120' });
  });

  it('starts no job for a number past the limit', async () => {
    const { error } = await call('get', '/v1/factorial/:n', { params: { n: '1000001' } });
    assert.equal(error.code, 'limit_exceeded');
    sinon.assert.notCalled(jobs.run);
  });

  it('joins the pieces of a list', async () => {
    const { body } = await call('get', '/v1/factorials', { query: { from: '3', to: '120' } });
    assert.ok(jobs.run.callCount > 1);
    assert.deepEqual([body.from, body.values.length, body.values[2]], [3, 118, '120']);
  });
});
