import assert from 'node:assert/strict';
import sinon from 'sinon';
import { BufferBudget } from '../../src/service/workers/buffer-budget';

const MB = 2 ** 20;

describe('BufferBudget', () => {
  const [a, b, c] = [{}, {}, {}];
  let budget;
  beforeEach(() => {
    budget = new BufferBudget(10 * MB);
    budget.tryTake(a, 8 * MB);
  });

  it('gives bytes up to its capacity, and no further', () => {
    assert.equal(budget.tryTake(b, 2 * MB + 1), false);
    assert.equal(budget.tryTake(b, 2 * MB), true);
  });

  it('always has room for a small request', () => {
    budget.tryTake(b, 2 * MB);
    assert.equal(budget.tryTake(c, 64 * 1024), true);
  });

  it('lets a request that is alone pass the capacity', () => {
    assert.equal(budget.tryTake(a, 8 * MB), true);
  });

  it('takes back no more than an owner holds', () => {
    budget.tryTake(b, MB);
    budget.giveBack(b, 5 * MB);
    assert.equal(budget.used, 8 * MB);
  });

  it('serves a waiting stream before any new request', async () => {
    const taken = budget.take(b, 5 * MB);
    assert.equal(budget.tryTake(c, MB), false);
    budget.giveBack(a, 3 * MB);
    await taken;
    assert.equal(budget.used, 10 * MB);
  });

  it('stops waiting for an owner that is released', async () => {
    const taken = budget.take(b, 5 * MB);
    budget.release(b);
    await taken;
    assert.equal(budget.used, 8 * MB);
  });

  it('asks stalled owners for their bytes, the longest stalled first and only as needed', () => {
    const [first, second] = [sinon.stub().returns(8 * MB), sinon.stub().returns(2 * MB)];
    budget.tryTake(b, 2 * MB);
    budget.offer(a, first);
    budget.offer(b, second);
    assert.equal(budget.tryTake(c, 5 * MB), true);
    assert.deepEqual([first.callCount, second.callCount, budget.used], [1, 0, 7 * MB]);
  });

  it('leaves an owner alone that has begun to read again', () => {
    budget.offer(a, () => 8 * MB);
    budget.withdraw(a);
    assert.equal(budget.tryTake(b, 5 * MB), false);
  });
});
