import { shared } from './shared';

export interface Hidden<T> {
  get(owner: object): T | undefined;
  set(owner: object, value: T): void;
}

/**
 * This constructor returns its argument, so `this` in a subclass's constructor is that argument. JavaScript
 * then adds the subclass's private fields to it, which is the only way to give an existing object a private
 * field.
 */
class ReturnsItsArgument {
  constructor(owner: object) {
    return owner;
  }
}

/**
 * Works like a WeakMap, but stores each value in a private field of its key, where an app cannot see it. This
 * is for speed: a plain WeakMap with an entry for each request slows garbage collection, and makes `dispatch`
 * about a third slower.
 */
export function hidden<T>(): Hidden<T> {
  return class Field extends ReturnsItsArgument {
    #value: T | undefined;

    static get(owner: object): T | undefined {
      return #value in owner ? owner.#value : undefined;
    }

    static set(owner: object, value: T): void {
      const holder = #value in owner ? owner : new Field(owner);
      holder.#value = value;
    }
  };
}

/** Like `hidden`, but every loaded copy of the kit sees the same values under this name. */
export function sharedHidden<T>(name: string): Hidden<T> {
  return shared(name, hidden<T>);
}
