/* Instances of classes that keep their state where `Object.keys` cannot see it. */

interface ClassFacts {
  getters: string[];
  hasPrivateFields: boolean;
}

const known = new WeakMap<object, ClassFacts>();

function factsOf(prototype: object | null): ClassFacts {
  // Object.prototype, of this realm or another.
  if (!prototype || Object.hasOwn(prototype, 'isPrototypeOf'))
    return { getters: [], hasPrivateFields: false };
  if (!known.has(prototype)) {
    const inherited = factsOf(Object.getPrototypeOf(prototype) as object | null);
    const own = Object.entries(Object.getOwnPropertyDescriptors(prototype)).filter(
      ([, each]) => 'get' in each,
    );
    known.set(prototype, {
      getters: [...inherited.getters, ...own.map(([name]) => name)],
      // Private fields cannot be listed, so the class's source is searched for them.
      hasPrivateFields: inherited.hasPrivateFields || /\bthis\.#/.test(String(prototype.constructor)),
    });
  }
  return known.get(prototype)!;
}

/** The getters that show an instance's hidden state, which may be none. Undefined if it has no such state. */
export function gettersOfHiddenState(value: object): string[] | undefined {
  const prototype = Object.getPrototypeOf(value) as object | null;
  if (prototype === Object.prototype || Object.prototype.toString.call(value) !== '[object Object]')
    return undefined;
  const { getters, hasPrivateFields } = factsOf(prototype);
  return hasPrivateFields || (getters.length > 0 && Object.keys(value).length === 0) ? getters : undefined;
}

/** Whether a function is a class, or a built-in constructor that would accept any value if it were called. */
export function isClass(pattern: object): boolean {
  const { prototype } = pattern as { prototype?: unknown };
  if (prototype === undefined || [Boolean, Number, String, BigInt].some((each) => each === pattern))
    return false;
  return (
    prototype instanceof Error || Object.getOwnPropertyDescriptor(pattern, 'prototype')?.writable === false
  );
}
