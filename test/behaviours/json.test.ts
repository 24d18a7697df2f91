import fc from 'fast-check';
import assert from 'node:assert/strict';
import { compareNumbers } from '../../src/common/exact-number';
import { parseJson } from '../../src/json/parse';
import { printJson } from '../../src/json/print';
import { forAll, gluedFrom } from '../support/property';

const attempt = (parse, text) => {
  try {
    return JSON.stringify(parse(text));
  } catch {
    return 'rejected';
  }
};

describe('JSON with exact numbers', () => {
  it('property: accepts and rejects the same texts as JSON.parse', () => {
    const pieces = [
      '[',
      ']',
      '[1e99,',
      ',',
      '-',
      '0',
      '.',
      '.5',
      'e',
      '1e99',
      '12345678901234567890',
      '"',
      '\\',
      ' ',
    ];
    forAll(
      gluedFrom(pieces, 5),
      (text) => {
        fc.pre(!/e\d{16}|e-\d{16}/.test(text));
        assert.equal(
          attempt((given) => JSON.parse(printJson(parseJson(given))), text),
          attempt(JSON.parse, text),
        );
      },
      5000,
    );
  });

  it('property: orders long numbers as whole-number arithmetic does', () => {
    const number = fc.tuple(
      fc.bigInt(10n ** 18n, 10n ** 18n + 30n),
      fc.integer({ min: -2, max: 2 }),
      fc.constantFrom(1n, -1n),
    );
    const spelled = ([digits, exponent, sign]) => parseJson(`${sign * (digits * 10n + 1n)}.0e${exponent}`);
    const scaled = ([digits, exponent, sign]) => sign * (digits * 10n + 1n) * 10n ** BigInt(exponent + 2);
    forAll(fc.tuple(number, number), ([a, b]) =>
      assert.equal(
        Math.sign(compareNumbers(spelled(a), spelled(b))) + 0,
        Math.sign(Number(scaled(a) - scaled(b))),
      ),
    );
  });
});
