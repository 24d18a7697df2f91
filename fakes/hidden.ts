import { shared } from './shared';

export interface Hidden<T> {
  get(owner: object): T | undefined;
  set(owner: object, value: T): void;
}

/** Its constructor gives back the object that it is handed, so a subclass puts its private fields on that object. */
class Given {
  constructor(owner: object) {
    return owner;
  }
}

/**
 * Like a WeakMap, but kept in a private field of each key, where an app cannot see it. An entry for each request
 * in a real WeakMap would double the time spent collecting garbage.
 */
export function hidden<T>(): Hidden<T> {
  return class Field extends Given {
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

/** Every loaded copy of the kit sees the same values under this name. */
export function sharedHidden<T>(name: string): Hidden<T> {
  return shared(name, hidden<T>);
}
