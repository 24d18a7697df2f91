import assert from 'node:assert/strict';
import sinon from 'sinon';
import { BufferBudget, Lease } from '../../src/service/workers/buffer-budget';

const MB = 2 ** 20;

describe('a lease on the buffer budget', () => {
  let budget, a, b, c;
  beforeEach(() => {
    budget = new BufferBudget(10 * MB);
    [a, b, c] = Array.from({ length: 3 }, () => new Lease(budget));
    a.grow(8 * MB);
  });

  it('grows up to the capacity, and no further', () => {
    assert.equal(b.grow(2 * MB + 1), false);
    assert.equal(b.grow(2 * MB), true);
  });

  it('always has room for a small request', () => {
    b.grow(2 * MB);
    assert.equal(c.grow(64 * 1024), true);
  });

  it('may exceed the capacity when it is the only lease', () => assert.equal(a.grow(8 * MB), true));

  it('shrinks by no more than it holds', () => {
    b.grow(MB);
    b.shrink(5 * MB);
    assert.equal(budget.used, 8 * MB);
  });

  it('has priority over new requests while it waits', async () => {
    const grown = b.growWhenPossible(5 * MB);
    assert.equal(c.grow(MB), false);
    a.shrink(3 * MB);
    await grown;
    assert.equal(budget.used, 10 * MB);
  });

  it('stops waiting when it ends', async () => {
    const grown = b.growWhenPossible(5 * MB);
    b.end();
    await grown;
    assert.equal(budget.used, 8 * MB);
  });

  it('holds nothing once it has ended', async () => {
    a.end();
    assert.equal(a.grow(1), false);
    await a.growWhenPossible(1);
    assert.equal(budget.used, 0);
  });

  it('reclaims memory from stalled leases, the longest stalled first and only as needed', () => {
    const first = sinon.stub().returns(8 * MB);
    const second = sinon.stub().returns(2 * MB);
    b.grow(2 * MB);
    a.stall(first);
    b.stall(second);
    assert.equal(c.grow(5 * MB), true);
    sinon.assert.calledOnce(first);
    sinon.assert.notCalled(second);
    assert.equal(budget.used, 7 * MB);
  });

  it('reclaims nothing from a lease whose reader has resumed', () => {
    a.stall(() => 8 * MB);
    a.resume();
    assert.equal(b.grow(5 * MB), false);
  });
});
