import { runInThisContext } from 'vm';

/** The real global object. Under Jest, `globalThis` is a sandbox's, and each test file loads the kit afresh. */
export const mainGlobal = runInThisContext('globalThis') as Record<symbol, unknown>;

/** A value that all the loaded copies of the kit share. The first caller creates it. */
export function shared<T>(name: string, create: () => T): T {
  const key = Symbol.for(`thinroute-fakes.${name}`);
  if (!(key in mainGlobal)) Object.defineProperty(mainGlobal, key, { value: create() });
  return mainGlobal[key] as T;
}
