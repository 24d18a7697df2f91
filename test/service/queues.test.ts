import assert from 'node:assert/strict';
import { queueFor, nextJob } from '../../src/service/workers/queues';

describe('queueFor', () => {
  it('puts a cost of up to 50 in the quick queue', () => {
    assert.equal(queueFor(50), 'quick');
    assert.equal(queueFor(50.1), 'slow');
  });
});

describe('nextJob', () => {
  const slow = { name: 'slow', queue: 'slow', arrivedAt: 0, isPage: false };
  const quick = { name: 'quick', queue: 'quick', arrivedAt: 10, isPage: false };
  const page = { name: 'page', queue: 'quick', arrivedAt: 20, isPage: true };
  const newest = { name: 'newest', queue: 'quick', arrivedAt: 30, isPage: false };
  const forWorker = (waiting, now) => nextJob(waiting, { queues: ['quick', 'slow'], now, deadlineMs: 400 });
  const forReserved = (waiting, now) => nextJob(waiting, { queues: ['quick'], now, deadlineMs: 400 });

  it('gives a worker the oldest job, even before a page', () =>
    assert.equal(forWorker([slow, quick, page, newest], 99), slow));

  it('gives a reserved worker the oldest quick job', () =>
    assert.equal(forReserved([slow, quick, newest], 99), quick));

  it('gives a reserved worker no slow job', () => assert.equal(forReserved([slow], 99), undefined));

  it('gives the newest job once the oldest has waited a quarter of the deadline', () =>
    assert.equal(forWorker([slow, quick, newest], 100), newest));

  it("puts a stream's page before the newest job when overloaded", () =>
    assert.equal(forWorker([slow, quick, page, newest], 100), page));

  it('measures the wait only among the jobs that the worker may take', () =>
    assert.equal(forReserved([slow, quick, newest], 100), quick));
});
