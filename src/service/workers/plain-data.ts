import { types } from 'node:util';

/* Only plain data can cross a pipe. */

/** The properties of an object that are plain data, and the names of the others. */
export interface PlainPart {
  values: Record<string, unknown>;
  leftOut: string[];
}

export function plainPartOf(object: object, names = Object.keys(object)): PlainPart {
  const plain: [string, unknown][] = [];
  const leftOut: string[] = [];
  for (const name of names) {
    try {
      const value: unknown = Reflect.get(object, name);
      if (isPlainData(value)) plain.push([name, value]);
      else leftOut.push(name);
    } catch {
      // A getter has thrown, on this object or a nested one. That matters only if the action reads this property.
      leftOut.push(name);
    }
  }
  return { values: Object.fromEntries(plain), leftOut };
}

/** Whether a copy would behave as the original does. */
function isPlainData(root: unknown): boolean {
  // Iterating a Set also visits the values that are added meanwhile, and visits each once, even in a cycle.
  const values = new Set([root]);
  for (const value of values) {
    const children = childrenOf(value);
    if (!children) return false;
    for (const child of children) if (!isPrimitive(child)) values.add(child);
  }
  return true;
}

/** The values that a value contains, or undefined if it is not plain data. */
function childrenOf(value: unknown): Iterable<unknown> | undefined {
  if (isPrimitive(value) || types.isDate(value) || types.isRegExp(value) || ArrayBuffer.isView(value))
    return [];
  if (typeof value !== 'object' || isExotic(value)) return undefined;
  if (Array.isArray(value) || types.isSet(value) || types.isMap(value)) return value;
  return hasNoClass(value as object) ? Object.values(value as object) : undefined;
}

/** These look like plain objects, but V8 cannot serialize them. */
function isExotic(value: unknown): boolean {
  const { isProxy, isModuleNamespaceObject, isArgumentsObject, isExternal } = types;
  return isProxy(value) || isModuleNamespaceObject(value) || isArgumentsObject(value) || isExternal(value);
}

/** Checks the length of the prototype chain, because a test runner's sandbox has its own `Object`. */
function hasNoClass(object: object): boolean {
  const prototype = Object.getPrototypeOf(object) as object | null;
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

function isPrimitive(value: unknown): boolean {
  return value === null || !['object', 'function', 'symbol'].includes(typeof value);
}
