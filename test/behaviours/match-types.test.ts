import assert from 'node:assert/strict';
import { join } from 'node:path';
import { errorsIn } from '../support/compiler';

const pathOf = (name) => join(__dirname, '../types', name);

describe('the types of match', function () {
  this.timeout(120_000);

  let chain, soundness, missing;
  before(() => {
    [chain, soundness, missing] = errorsIn(['chain.ts', 'soundness.ts', 'missing-case.ts'].map(pathOf));
  });

  it('compile what they should, and nothing else', () => assert.deepEqual(chain, []));

  it('refuse what could throw', () => assert.deepEqual(soundness, []));

  it('follow exactOptionalPropertyTypes', () =>
    assert.deepEqual(errorsIn([pathOf('exact-optional.ts')], { exactOptionalPropertyTypes: true }), [[]]));

  it('name the case that is missing', () =>
    assert.match(missing[0].message, /MissingCases<\{(?: paid: false;| state: "shipped";){2} \}>/));

  it('name a missing case for an optional key', () => {
    assert.match(missing[1].message, /MissingCases<\{ coupon\?: \{ \$exists: false; \} \| undefined; \}>/);
    assert.match(missing[2].message, /MissingCases<\{ coupon: undefined; \}>/);
  });
});
