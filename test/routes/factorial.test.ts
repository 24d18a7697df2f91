import assert from 'node:assert/strict';
import sinon from 'sinon';
import { Factorial } from '../../src';
import { call } from './captured';

describe('factorial actions', () => {
  it('passes the number to the behaviour and sends its result', async () => {
    const decimal = sinon.stub(Factorial, 'decimal').returns('42');
    const { body } = await call('get', '/v1/factorial/:n', { params: { n: '1e3' } });
    sinon.assert.calledOnceWithExactly(decimal, 1000);
    assert.deepEqual(body, { n: 1000, digits: 2, value: '42' });
  });

  it('passes both numbers of a binomial to the behaviour', async () => {
    const binomial = sinon.stub(Factorial, 'decimalBinomial').returns('42');
    const { body } = await call('get', '/v1/binomial/:n/:k', { params: { n: '5', k: '2' } });
    sinon.assert.calledOnceWithExactly(binomial, 5, 2);
    assert.deepEqual(body, { n: 5, k: 2, digits: 2, value: '42' });
  });

  it('counts the digits', async () => {
    const { body } = await call('get', '/v1/factorial/:n', { params: { n: '5' } });
    assert.deepEqual(body, { n: 5, digits: 3, value: '120' });
  });

  it('computes nothing for a number past the limit', async () => {
    const decimal = sinon.stub(Factorial, 'decimal');
    const { error } = await call('get', '/v1/factorial/:n', { params: { n: '1000001' } });
    assert.equal(error.code, 'limit_exceeded');
    sinon.assert.notCalled(decimal);
  });

  it('joins the pages of a list', async () => {
    const between = sinon.stub(Factorial, 'between').callThrough();
    const { body } = await call('get', '/v1/factorials', { query: { from: '3', to: '420' } });
    assert.ok(between.callCount > 1);
    assert.equal(body.from, 3);
    assert.equal(body.values.length, 418);
    assert.equal(body.values[2], '120');
  });

  it('puts no comma before an empty page', async () => {
    sinon.stub(Factorial, 'between').returns([]).onFirstCall().returns(['1']);
    const { text } = await call('get', '/v1/factorials', { query: { to: '420' } });
    assert.equal(text, '{"from":0,"to":420,"values":["1"]}');
  });

  it('sends nothing if the first page fails, and leaves the JSON unclosed if a later page fails', async () => {
    const between = sinon.stub(Factorial, 'between').throws();
    const list = () => call('get', '/v1/factorials', { query: { to: '420' } });
    const failedAtOnce = await list();
    between.onSecondCall().returns(['1']);
    const failedLater = await list();
    assert.equal(failedAtOnce.outcome, 'error');
    assert.equal(failedAtOnce.text, '');
    assert.equal(failedLater.outcome, 'error');
    assert.equal(failedLater.text, '{"from":0,"to":420,"values":["1"');
  });
});
