import assert from 'node:assert/strict';
import { Primes } from '../../src';
import { readFormula } from '../../src/primes/formula';
import { PRIME_LIMITS } from '../../src/primes/limits';
import { plainFactorial } from '../support/plain-numbers';

const read = (text) => readFormula(text, 'n', PRIME_LIMITS.check);

describe('a number as people write it', () => {
  for (const [text, value] of [
    ['2^127-1', 2n ** 127n - 1n],
    [' 3 * 2^100 + 1 ', 3n * 2n ** 100n + 1n],
    ['50!+1', plainFactorial(50) + 1n],
    ['2*0!', 2n],
    ['10^1300-1', 10n ** 1300n - 1n],
    ['1^99999999999999999999', 1n],
    ['1e3', 1000n],
  ])
    it(`reads ${text}`, () => assert.equal(read(text), value));

  for (const text of [
    '10^1300',
    '9^99999999999999999999',
    '99999999999999999999!',
    '2*10^1299+' + '8'.repeat(1301),
  ])
    it(`refuses ${text.slice(0, 22)} as too large`, () =>
      assert.throws(() => read(text), { code: 'limit_exceeded' }));

  for (const text of ['2^3^4', '5!!', '2^-1', '2^10 1', '(2^5)', '2^3-9'])
    it(`refuses ${text}`, () => assert.throws(() => read(text), { code: 'invalid_input' }));

  it('is taken by each function of one large number', () => {
    assert.equal(Primes.isPrime('2^127-1'), true);
    assert.equal(Primes.next('2^4'), 17n);
    assert.equal(Primes.previous('2^4'), 13n);
    assert.deepEqual(Primes.factors('2^200'), [{ prime: 2n, exponent: 200 }]);
  });
});
