import { InvalidInputError } from '../errors';
import { readInteger } from '../common/integer';
import { PERSON_LIMITS } from './limits';

/** An immutable name and age. */
export class Person {
  readonly name: string;
  readonly age: number;

  constructor(name: string, age: number) {
    if (typeof name !== 'string' || name.trim() === '') throw new InvalidInputError('name cannot be empty');
    this.name = name;
    this.age = readInteger(age, 'age', PERSON_LIMITS.age);
    Object.freeze(this);
  }

  /** @example Person.of('Ada', 22) // Person { name: 'Ada', age: 22 } */
  static of(this: void, name: string, age: number): Person {
    return new Person(name, age);
  }

  /** @example Person.of('Ada', 22).withAge(23) // Person { name: 'Ada', age: 23 } */
  withAge(age: number): Person {
    return new Person(this.name, age);
  }
}
