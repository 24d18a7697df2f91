import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { deprecationsIn, errorsIn } from '../support/compiler';

const pathOf = (name) => join(__dirname, '../types', name);

describe('the types of match', function () {
  this.timeout(120_000);

  let chain, soundness, missing, emptyArray, wrong;
  before(() => {
    [chain, soundness, missing, emptyArray, wrong] = errorsIn(
      ['chain.ts', 'soundness.ts', 'missing-case.ts', 'empty-array.ts', 'wrong-calls.ts'].map(pathOf),
    );
  });

  it('compile what they should, and nothing else', () => assert.deepEqual(chain, []));

  it('reject what could throw', () => assert.deepEqual(soundness, []));

  it('follow exactOptionalPropertyTypes', () =>
    assert.deepEqual(errorsIn([pathOf('exact-optional.ts')], { exactOptionalPropertyTypes: true }), [[]]));

  it('count $prefix, $suffix and $contains as covering', () =>
    assert.deepEqual(errorsIn([pathOf('text-cases.ts')]), [[]]));

  it('compile a bare []', () => assert.deepEqual(emptyArray, []));

  it('have the editor flag a bare [], and name $tuple', () => {
    const path = pathOf('empty-array.ts');
    const lines = readFileSync(path, 'utf8').split('\n');
    const flags = deprecationsIn(path);
    assert.deepEqual(
      flags.map(({ line }) => lines[line - 1]),
      lines.filter((text) => text.endsWith('// flagged')),
    );
    for (const { note } of flags) assert.match(note, /\{ \$tuple: \[\] \}/);
  });

  it('give a wrong call one error, which names the cause and no overload', () => {
    const lines = readFileSync(pathOf('wrong-calls.ts'), 'utf8').split('\n');
    assert.deepEqual(
      wrong.map(({ line }) => lines[line - 1]),
      lines.filter((text) => text.includes('; // ')),
    );
    for (const { line, message } of wrong) {
      assert.ok(message.includes(lines[line - 1].split('; // ')[1]), message);
      assert.doesNotMatch(message, /overload/i);
    }
  });

  it('name the case that is missing', () =>
    assert.match(missing[0].message, /MissingCases<\{(?: paid: false;| state: "shipped";){2} \}>/));

  it('name a missing case for an optional key', () => {
    assert.match(missing[1].message, /MissingCases<\{ coupon\?: \{ \$exists: false; \} \| undefined; \}>/);
    assert.match(missing[2].message, /MissingCases<\{ coupon: undefined; \}>/);
  });
});
