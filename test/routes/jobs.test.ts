import assert from 'node:assert/strict';
import { JOBS } from '../../routes/jobs';

const isHeavy = (name, fields) =>
  JOBS[name].isHeavy({ type: 'application/json', bytes: Buffer.from(JSON.stringify(fields)) });

describe('choosing between the main thread and a worker', () => {
  it('keeps everyday requests on the main thread', () => {
    assert.equal(isHeavy('textFind', { text: 'due 2026-03-01', pattern: '(\\d{4})-\\d\\d' }), false);
    assert.equal(isHeavy('match', { cases: [{ when: { $regex: '^a+' } }], values: ['a', 'b'] }), false);
  });

  it('sends away small bodies that ask for much', () => {
    assert.equal(isHeavy('textFind', { text: 'a'.repeat(5000), pattern: '(a*b)?' }), true);
    assert.equal(isHeavy('textFind', { text: '', pattern: '[\\S]'.repeat(20), flags: 'i' }), true);
    assert.equal(
      isHeavy('match', { cases: [{ when: [{ $regex: '(.?){1000}x' }] }], value: ['a'.repeat(500)] }),
      true,
    );
    assert.equal(isHeavy('match', { cases: Array(60).fill({ when: 1 }), values: Array(500).fill(1) }), true);
  });
});
