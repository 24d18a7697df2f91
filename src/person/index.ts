import { InvalidInputError } from '../errors';
import { readInteger } from '../common/integer';
import { PERSON_LIMITS } from './limits';

/** An immutable name and age. */
export class Person {
  /** The name exactly as it was given. It is never blank. */
  readonly name: string;
  /** An integer, 0 or more. */
  readonly age: number;

  /**
   * Creates a frozen person.
   * @throws {InvalidInputError} If `name` is blank or not a string, or `age` is negative or not an integer.
   * @throws {LimitExceededError} If `age` is 2^53 or more.
   */
  constructor(name: string, age: number) {
    if (typeof name !== 'string' || name.trim() === '') throw new InvalidInputError('name cannot be empty');
    this.name = name;
    this.age = readInteger(age, 'age', PERSON_LIMITS.age);
    Object.freeze(this);
  }

  /**
   * Does the same as `new Person(name, age)`.
   * @throws {InvalidInputError} If `name` is blank or not a string, or `age` is negative or not an integer.
   * @throws {LimitExceededError} If `age` is 2^53 or more.
   * @example Person.of('Ada', 22) // Person { name: 'Ada', age: 22 }
   */
  static of(this: void, name: string, age: number): Person {
    return new Person(name, age);
  }

  /**
   * Returns a new person with the same name and the given age.
   * @throws {InvalidInputError} If `age` is negative or not an integer.
   * @throws {LimitExceededError} If `age` is 2^53 or more.
   * @example Person.of('Ada', 22).withAge(23) // Person { name: 'Ada', age: 23 }
   */
  withAge(age: number): Person {
    return new Person(this.name, age);
  }
}
