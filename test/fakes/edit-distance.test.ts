import fc from 'fast-check';
import { distance } from 'fastest-levenshtein';
import assert from 'node:assert/strict';
import { editDistance } from '../../fakes/api/edit-distance';
import { forAll, gluedFrom } from '../support/property';

describe('editDistance', () => {
  it('property: agrees with fastest-levenshtein', () => {
    const path = gluedFrom(['/', 'a', 'b', ':id']);
    forAll(fc.tuple(path, path), ([from, to]) => assert.equal(editDistance(from, to), distance(from, to)));
  });
});
