import { types } from 'node:util';

/* Only plain data can cross a pipe. */

/** The members of an object that are plain data, and the names of the others. */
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
      // A getter has thrown, here or further in. That is no error unless the action reads this member.
      leftOut.push(name);
    }
  }
  return { values: Object.fromEntries(plain), leftOut };
}

/** Whether a copy would behave as the original does. */
function isPlainData(root: unknown): boolean {
  // A set goes on to what is added while it is read, and ends a cycle.
  const values = new Set([root]);
  for (const value of values) {
    const members = membersOf(value);
    if (!members) return false;
    for (const member of members) if (!isPrimitive(member)) values.add(member);
  }
  return true;
}

function membersOf(value: unknown): Iterable<unknown> | undefined {
  if (isPrimitive(value) || types.isDate(value) || types.isRegExp(value) || ArrayBuffer.isView(value))
    return [];
  if (typeof value !== 'object' || isExotic(value)) return undefined;
  if (Array.isArray(value) || types.isSet(value) || types.isMap(value)) return value;
  return hasNoClass(value as object) ? Object.values(value as object) : undefined;
}

/** These look like plain objects, but V8 refuses to copy them. */
function isExotic(value: unknown): boolean {
  const { isProxy, isModuleNamespaceObject, isArgumentsObject, isExternal } = types;
  return isProxy(value) || isModuleNamespaceObject(value) || isArgumentsObject(value) || isExternal(value);
}

/** Goes by the depth of the prototypes, because a test runner's sandbox has an `Object` of its own. */
function hasNoClass(object: object): boolean {
  const prototype = Object.getPrototypeOf(object) as object | null;
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

function isPrimitive(value: unknown): boolean {
  return value === null || !['object', 'function', 'symbol'].includes(typeof value);
}
