import assert from 'node:assert/strict';
import { call, stub } from './captured';

describe('match actions', () => {
  it('hands its input to Match.classify', async () => {
    const behaviour = stub('Match.classify').returns({ stub: true });
    const { body } = await call('post', '/v1/match/classify', { body: { value: [1] } });
    assert.deepEqual([behaviour.args, body], [[[[1]]], { stub: true }]);
  });

  const cases = [
    { when: { $gt: 1 }, then: 'big' },
    { when: '$0', then: '$0' },
  ];

  it('classifies null as a value', async () => {
    const { body } = await call('post', '/v1/match/classify', { body: { value: null } });
    assert.equal(body.kind, 'other');
  });

  it('points at a date that does not exist', async () => {
    const { error } = await call('post', '/v1/match/classify', { body: { value: { $date: '2026-13-01' } } });
    assert.equal(error.errors[0].pointer, '/value');
  });

  it('answers a batch in order, in the mode asked for', async () => {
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

  it('wants exactly one of value and values', async () => {
    for (const body of [{ cases }, { cases, value: 1, values: [] }]) {
      assert.match((await call('post', '/v1/match', { body })).error.message, /either value or values/);
    }
  });

  it('refuses too many cases or values', async () => {
    for (const body of [
      { cases: Array(10_001).fill(cases[0]), value: 1 },
      { cases, values: Array(100_001).fill(1) },
    ]) {
      assert.equal((await call('post', '/v1/match', { body })).error.code, 'limit_exceeded');
    }
  });

  it('refuses a result that repeats a capture past the output limit', async () => {
    const body = { cases: [{ when: '$0', then: Array(10_000).fill('$0') }], value: 'x'.repeat(100_000) };
    assert.equal((await call('post', '/v1/match', { body })).error.code, 'limit_exceeded');
  });
});
