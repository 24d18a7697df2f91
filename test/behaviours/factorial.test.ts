import fc from 'fast-check';
import assert from 'node:assert/strict';
import { Factorial } from '../../src';
import { equalsQuotient } from '../../src/factorial/checksum';
import { digitsOf, toDecimal } from '../../src/factorial/decimal';
import { multiply } from '../../src/factorial/multiply';
import { plainFactorial } from '../support/plain-numbers';
import { forAll } from '../support/property';

describe('Factorial', () => {
  it('is exact for results that are too large for a double', () => {
    assert.equal(Factorial.decimal(25), '15511210043330985984000000');
  });

  it('agrees with a plain loop on both sides of each change of method', () => {
    for (const n of [0, 1, 2, 199, 200, 201, 2999, 3000, 4095, 4096, 15_625, 20_000]) {
      const expected = plainFactorial(n);
      assert.equal(Factorial.of(n), expected);
      assert.equal(Factorial.decimal(n), String(expected));
    }
  });

  it('property: the decimal method agrees with BigInt', () => {
    forAll(
      fc.integer({ min: 3000, max: 40_000 }),
      (n) => assert.equal(Factorial.decimal(n), String(Factorial.of(n))),
      8,
    );
  });

  it('property: FFT products agree with BigInt, also on runs of nines and halves', () => {
    const run = fc.tuple(
      fc.constantFrom('9', '0', '5000', '4999', '1234567'),
      fc.integer({ min: 1, max: 700 }),
    );
    const number = fc
      .array(run, { maxLength: 4 })
      .map((runs) => BigInt(`9${runs.map(([digits, times]) => digits.repeat(times)).join('')}`));
    forAll(
      fc.tuple(number, number),
      ([a, b]) => {
        const limbs = toDecimal(a);
        assert.equal(digitsOf(multiply(limbs, toDecimal(b))), String(a * b));
        assert.equal(digitsOf(multiply(limbs, limbs)), String(a * a));
      },
      100,
    );
  });

  it('has a checksum that notices one wrong digit', () => {
    const limbs = toDecimal(plainFactorial(500));
    const expected = { from: 1, to: 500, divisor: 1 };
    assert.equal(equalsQuotient(limbs, 0, expected), true);
    limbs[100] ^= 1;
    assert.equal(equalsQuotient(limbs, 0, expected), false);
  });

  it('property: gives binomials as the plain formula does', () => {
    forAll(
      fc.tuple(fc.nat(1500), fc.nat(1500)),
      ([n, k]) => {
        const expected = k > n ? 0n : plainFactorial(n) / plainFactorial(k) / plainFactorial(n - k);
        assert.deepEqual(Factorial.binomial(n, k), expected);
        assert.equal(Factorial.decimalBinomial(n, k), `${expected}`);
      },
      200,
    );
  });

  it('property: gives narrow binomials of any n below 2^53, as the plain formula does', () => {
    const sizes = fc.oneof(
      fc.integer({ min: 1_000_001, max: 3e6 }),
      fc.maxSafeNat().filter((n) => n > 1e6),
    );
    const check = ([n, k]) => {
      let expected = 1n;
      for (let i = 1n; i <= k; i++) expected = (expected * (BigInt(n) - i + 1n)) / i;
      assert.equal(Factorial.binomial(n, k), expected);
      assert.equal(Factorial.decimalBinomial(n, n - k), `${expected}`);
    };
    forAll(fc.tuple(sizes, fc.nat(700)), check, 60);
  });

  it('rejects a binomial with n above a million and a large k, but gives 0 where k is more than n', () => {
    assert.throws(() => Factorial.binomial(1_000_001, 100_001), { code: 'limit_exceeded' });
    assert.equal(Factorial.binomial(2e6, 3e6), 0n);
  });

  it('lists a range', () => {
    const values = [...Factorial.between(9990, 10_000)];
    assert.equal(values.length, 11);
    assert.deepEqual(values[10], String(plainFactorial(10_000)));
    assert.deepEqual([...Factorial.between(0, 4)], ['1', '1', '2', '6', '24']);
  });

  it('rejects bad arguments', () => {
    assert.throws(() => Factorial.of(-1), { name: 'InvalidInputError' });
    assert.throws(() => Factorial.between(5, 4), { name: 'InvalidInputError' });
    assert.throws(() => Factorial.decimal(1e6 + 1), { name: 'LimitExceededError' });
  });
});
