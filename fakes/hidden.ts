/** Like a WeakMap. One entry for each request in a real one would double the time spent collecting garbage. */
export class Hidden<T> {
  private readonly key = Symbol();

  get(owner: object): T | undefined {
    return (owner as Record<symbol, T>)[this.key];
  }

  set(owner: object, value: T): void {
    Object.defineProperty(owner, this.key, { value, configurable: true });
  }
}
