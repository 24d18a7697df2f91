import assert from 'node:assert/strict';
import { readBigInteger, readInteger } from '../../src/common/integer';

const read = (input) => readInteger(input, 'n', { max: 1e9 });

describe('integers as people type them', () => {
  const accepted = {
    1000000: 1e6,
    '1e6': 1e6,
    '1E+6': 1e6,
    '1e 6': 1e6,
    '2.5e3': 2500,
    '1_000_000': 1e6,
    '+5': 5,
    '007': 7,
    '5.0': 5,
    ' 5 ': 5,
    '50e-1': 5,
    '1.000e3': 1000,
    0: 0,
  };
  for (const [text, value] of Object.entries(accepted)) {
    it(`reads "${text}"`, () => assert.equal(read(text), value));
  }

  for (const input of [
    '5abc',
    '5.5',
    '-1',
    '',
    ' ',
    '0x10',
    '1__0',
    '_1',
    '1 000',
    '1e-999999999',
    'Infinity',
    NaN,
    1.5,
    null,
    [5],
  ]) {
    it(`rejects ${JSON.stringify(input)}`, () => assert.throws(() => read(input), { code: 'invalid_input' }));
  }

  for (const text of ['1,000', '1.000', '1.000.000', '1,5']) {
    it(`says that "${text}" depends on the country`, () => assert.throws(() => read(text), /country/));
  }

  it('rejects a huge number without building it', () => {
    for (const text of ['1e999999999', '9'.repeat(1e6), '1000000001']) {
      assert.throws(() => read(text), { code: 'limit_exceeded', message: /1000000000/ });
    }
  });

  it('keeps every digit past 2^53, and rejects a number that may have lost some', () => {
    assert.equal(readBigInteger('9.007199254740993e15', 'n', { max: 1e30 }), 9007199254740993n);
    assert.throws(() => readBigInteger(2 ** 60, 'n', { max: 1e30 }), /rounded/);
  });
});
