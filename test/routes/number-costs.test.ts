import assert from 'node:assert/strict';
import { fakeRequest } from '../../fakes';
import { binomialCost } from '../../routes/factorial/costs';
import { checkCost, factorsCost, neighbourCost } from '../../routes/primes/costs';
import { queueFor } from '../../src/service/workers/queues';

const placeOf = (cost) => (cost <= 1 ? 'main thread' : `${queueFor(cost)} queue`);

describe('the cost of a number', () => {
  for (const [rule, params, place] of [
    [factorsCost, { n: '50!' }, 'main thread'],
    [factorsCost, { n: '450!' }, 'quick queue'],
    [factorsCost, { n: '2^256-1' }, 'slow queue'],
    [factorsCost, { n: '2**256-1' }, 'slow queue'],
    [factorsCost, { n: '1e9+7' }, 'main thread'],
    [factorsCost, { n: '1e70+33' }, 'slow queue'],
    [checkCost, { n: '1e9+7' }, 'main thread'],
    [checkCost, { n: '1e300+7' }, 'quick queue'],
    [neighbourCost, { n: '1e600+7' }, 'slow queue'],
    [binomialCost, { n: '1000001', k: '2' }, 'main thread'],
    [binomialCost, { n: '1e15', k: '1000' }, 'quick queue'],
    [binomialCost, { n: '1e15', k: '1e5' }, 'slow queue'],
  ]) {
    it(`puts ${Object.values(params)} in the ${place}`, () =>
      assert.equal(placeOf(rule(fakeRequest({ params }))), place));
  }
});
