import assert from 'node:assert/strict';
import { laneFor, nextJob } from '../../src/service/workers/lanes';

describe('laneFor', () => {
  it('calls a cost of up to 50 quick', () => {
    assert.equal(laneFor(50), 'quick');
    assert.equal(laneFor(50.1), 'slow');
  });
});

describe('nextJob', () => {
  const slow = { name: 'slow', lane: 'slow', arrivedAt: 0, isPage: false };
  const quick = { name: 'quick', lane: 'quick', arrivedAt: 10, isPage: false };
  const page = { name: 'page', lane: 'quick', arrivedAt: 20, isPage: true };
  const newest = { name: 'newest', lane: 'quick', arrivedAt: 30, isPage: false };
  const forWorker = (waiting, now) => nextJob(waiting, { lanes: ['quick', 'slow'], now, deadlineMs: 400 });
  const forSpare = (waiting, now) => nextJob(waiting, { lanes: ['quick'], now, deadlineMs: 400 });

  it('gives a worker the oldest job, even before a page', () =>
    assert.equal(forWorker([slow, quick, page, newest], 99), slow));

  it('gives a spare the oldest quick job', () => assert.equal(forSpare([slow, quick, newest], 99), quick));

  it('gives a spare no slow job', () => assert.equal(forSpare([slow], 99), undefined));

  it('gives the newest job once the oldest has waited a quarter of the deadline', () =>
    assert.equal(forWorker([slow, quick, newest], 100), newest));

  it('then puts a page first', () => assert.equal(forWorker([slow, quick, page, newest], 100), page));

  it('goes by the wait of the jobs that this process may take', () =>
    assert.equal(forSpare([slow, quick, newest], 100), quick));
});
