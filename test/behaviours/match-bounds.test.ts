import assert from 'node:assert/strict';
import { Match } from '../../src';

const matches = (when, value) => Match.compile([{ when }]).first(value).matched;
const day = (n) => `2026-03-0${n}T00:00:00Z`;

/** Each way to write a bound of 2, with values below it, at it and above it. */
const FORMS = {
  'a number': (operator, n) => matches({ [operator]: 2 }, n),
  'a string': (operator, n) => matches({ [operator]: '2' }, `${n}`),
  'a date': (operator, n) => matches({ [operator]: { $date: day(2) } }, { $date: day(n) }),
  $instant: (operator, n) => matches({ $instant: { [operator]: day(2) } }, day(n)),
  $compare: (operator, n) => matches({ n: { $compare: { [operator]: '/bound' } } }, { n, bound: 2 }),
};

describe('a bound', () => {
  for (const [operator, taken] of Object.entries({ $lt: [1], $lte: [1, 2], $gte: [2, 3], $gt: [3] })) {
    for (const [form, holds] of Object.entries(FORMS)) {
      it(`${operator} takes ${taken} of 1, 2 and 3, as ${form}`, () =>
        assert.deepEqual(
          [1, 2, 3].filter((n) => holds(operator, n)),
          taken,
        ));
    }
  }
});
