import assert from 'node:assert/strict';
import sinon from 'sinon';
import { LIMITS } from '../../src/limits';
import { Match } from '../../src';
import { call } from './captured';

describe('match actions', () => {
  it('passes its input to Match.classify', async () => {
    const behaviour = sinon.stub(Match, 'classify').returns({ stub: true });
    const { body } = await call('post', '/v1/match/classify', { body: { value: [1] } });
    sinon.assert.calledOnceWithExactly(behaviour, [1]);
    assert.deepEqual(body, { stub: true });
  });

  const cases = [
    { when: { $gt: 1 }, then: 'big' },
    { when: '$0', then: '$0' },
  ];

  it('passes the cases and their syntax to Match.check and Match.compile', async () => {
    const check = sinon.stub(Match, 'check').returns({ warnings: [] });
    const compile = sinon.stub(Match, 'compile').returns({ first: (value) => ({ value }) });
    const body = { cases: [{ when: {} }], syntax: 'Mongo' };
    await call('post', '/v1/match/check', { body });
    assert.deepEqual((await call('post', '/v1/match', { body: { ...body, value: 7 } })).body, { value: 7 });
    sinon.assert.calledOnceWithExactly(check, body.cases, { syntax: 'mongo' });
    sinon.assert.calledOnceWithExactly(compile, body.cases, { syntax: 'mongo' });
  });

  it('lists the warnings of a batch once', async () => {
    const { body } = await call('post', '/v1/match', {
      body: { cases: [{ when: { 'a.b': 1 } }], values: [1, 2], explain: true },
    });
    assert.equal(body.warnings.length, 1);
    assert.equal(body.results[0].warnings, undefined);
  });

  it('classifies null as a value', async () => {
    const { body } = await call('post', '/v1/match/classify', { body: { value: null } });
    assert.equal(body.kind, 'other');
  });

  it('points at a date that does not exist', async () => {
    const { error } = await call('post', '/v1/match/classify', { body: { value: { $date: '2026-13-01' } } });
    assert.equal(error.errors[0].pointer, '/value');
  });

  it('returns the results of a batch in order, in the requested mode', async () => {
    const { body } = await call('post', '/v1/match', {
      body: { cases, values: [2, 1], mode: 'ALL', explain: true },
    });
    assert.deepEqual(
      body.results.map(({ matches, misses }) => [matches.map(({ result }) => result), misses.length]),
      [
        [['big', 2], 0],
        [[1], 1],
      ],
    );
  });

  it('requires exactly one of value and values', async () => {
    for (const body of [{ cases }, { cases, value: 1, values: [] }]) {
      assert.match((await call('post', '/v1/match', { body })).error.message, /either value or values/);
    }
  });

  it('rejects too many cases or values', async () => {
    for (const body of [
      { cases: Array(10_001).fill(cases[0]), value: 1 },
      { cases, values: Array(100_001).fill(1) },
    ]) {
      assert.equal((await call('post', '/v1/match', { body })).error.code, 'limit_exceeded');
    }
  });

  it('takes as many cases as the limit allows', async () => {
    const { body } = await call('post', '/v1/match', {
      body: { cases: Array(10_000).fill(cases[0]), value: 2 },
    });
    assert.equal(body.result, 'big');
  });

  it('stops a batch as soon as its response is past the output limit', async () => {
    const first = sinon.stub().returns({ result: 'x'.repeat(LIMITS.resultCharacters / 2) });
    sinon.stub(Match, 'compile').returns({ first });
    const { error } = await call('post', '/v1/match', { body: { cases, values: [1, 2, 3, 4] } });
    assert.equal(error.code, 'limit_exceeded');
    assert.equal(first.callCount, 2);
  });

  it('rejects a result that repeats a capture past the output limit', async () => {
    const body = { cases: [{ when: '$0', then: Array(10_000).fill('$0') }], value: 'x'.repeat(100_000) };
    assert.equal((await call('post', '/v1/match', { body })).error.code, 'limit_exceeded');
  });
});
