/**
 * Like a WeakMap, but kept in a property of each key. An entry for each request in a real WeakMap would
 * double the time spent collecting garbage.
 */
export class Hidden<T> {
  private readonly key: symbol;

  /** With a name, every loaded copy of the kit sees the same values. Jest loads one for each test file. */
  constructor(sharedName?: string) {
    this.key = sharedName ? Symbol.for(`thinroute.${sharedName}`) : Symbol();
  }

  get(owner: object): T | undefined {
    return (owner as Record<symbol, T>)[this.key];
  }

  set(owner: object, value: T): void {
    Object.defineProperty(owner, this.key, { value, configurable: true });
  }
}
