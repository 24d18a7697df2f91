import assert from 'node:assert/strict';
import { Notes } from '../../src/notes';

describe('Notes.titleOf', () => {
  it('is the first line', () => {
    assert.equal(Notes.titleOf('\n Buy milk\r\nand bread'), 'Buy milk');
  });

  it('has at most five words', () => {
    assert.equal(Notes.titleOf('one two three four five six'), 'one two three four five');
  });
});
