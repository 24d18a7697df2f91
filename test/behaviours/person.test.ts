import assert from 'node:assert/strict';
import { Person } from '../../src/person';

describe('Person', () => {
  it('gives a new person for a new age', () => {
    const ada = Person.of('Ada', 22);
    assert.equal(ada.withAge(23).age, 23);
    assert.equal(ada.age, 22);
  });

  it('cannot be changed', () => {
    assert.throws(() => Object.assign(Person.of('Ada', 22), { age: 1 }), TypeError);
  });

  it('rejects a negative age and an empty name', () => {
    assert.throws(() => Person.of('Ada', 22).withAge(-1), /age cannot be negative/);
    assert.throws(() => Person.of(' ', 22), /name cannot be empty/);
  });
});
