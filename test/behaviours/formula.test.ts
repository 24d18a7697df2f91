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
    ['1e+9', 10n ** 9n],
    ['1e 9', 10n ** 9n],
    ['10e-1', 1n],
    ['2**127-1', 2n ** 127n - 1n],
    ['3 * 2 ** 100 + 1', 3n * 2n ** 100n + 1n],
    ['1e9+7', 1_000_000_007n],
    ['1E9 + 7', 1_000_000_007n],
    ['1e+9+7', 1_000_000_007n],
    ['1e 9+7', 1_000_000_007n],
    ['1e18-11', 10n ** 18n - 11n],
    ['2.5e3+1', 2501n],
    ['10e-1-1', 0n],
    ['3*1e9+1', 3_000_000_001n],
    ['3*1e9', 3_000_000_000n],
    ['1_000e6+1_001', 1_000_001_001n],
    ['1_0*2**1_0', 10_240n],
    ['1e1300-1', 10n ** 1300n - 1n],
  ])
    it(`reads ${text}`, () => assert.equal(read(text), value));

  for (const text of [
    '10^1300',
    '1e1300+0',
    '2*9e1299',
    '1e99999999999999999999+7',
    '9**99999999999999999999',
    '9^99999999999999999999',
    '99999999999999999999!',
    '2*10^1299+' + '8'.repeat(1301),
  ])
    it(`rejects ${text.slice(0, 22)} as too large`, () =>
      assert.throws(() => read(text), { code: 'limit_exceeded' }));

  for (const text of [
    '2^3^4',
    '5!!',
    '2^-1',
    '2^10 1',
    '(2^5)',
    '2^3-9',
    '2.5e0+1',
    '1e-99999999999+1',
    '1e1-11',
  ])
    it(`rejects ${text}`, () => assert.throws(() => read(text), { code: 'invalid_input' }));

  for (const text of [
    '5+7',
    '2*3',
    '1e9 7',
    '1e9+7+1',
    '1e3^2',
    '2***3',
    '2* *3',
    '2**3**4',
    '1_e9+7',
    'ten',
  ])
    it(`names the forms that are read, for ${text}`, () =>
      assert.throws(() => read(text), { code: 'invalid_input', message: /2\*\*127-1.*1e9\+7 or 50!\+1/ }));

  it('keeps the more exact error for one wrong number', () => {
    assert.throws(() => read('-7'), /cannot be negative/);
    assert.throws(() => read('1.000'), /ambiguous/);
    assert.throws(() => read(' '), /is empty/);
  });

  it('is taken by each function of one large number', () => {
    assert.equal(Primes.isPrime('2^127-1'), true);
    assert.equal(Primes.next('2^4'), 17n);
    assert.equal(Primes.previous('2^4'), 13n);
    assert.deepEqual(Primes.factors('2^200'), [{ prime: 2n, exponent: 200 }]);
  });
});
