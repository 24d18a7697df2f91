import { isRecord, setOwn } from '../../../common/records';
import type { Step } from '../../lookup/keys';
import { ABSENT, fieldOf } from '../../values/kinds';

/* How EventBridge finds the values of a field in an event. */

export function isLeaf(value: unknown): boolean {
  return value !== ABSENT && !isRecord(value) && !Array.isArray(value);
}

/** Arrays count for nothing, however deeply they nest. */
function flattened(value: unknown): unknown[] {
  return Array.isArray(value) ? value.flat(100) : [value];
}

export function leavesAt(key: string): Step {
  return {
    id: `leaves ${key}`,
    valuesIn: (value) => (isRecord(value) ? flattened(fieldOf(value, key)).filter(isLeaf) : []),
  };
}

/** Gives at least one, so that an explanation can go on to name the missing field. */
export function objectsAt(key: string): Step {
  const start = `${key}.`;
  const valuesIn = (value: unknown) => {
    if (!isRecord(value)) return [ABSENT];
    const nested = flattened(fieldOf(value, key)).filter(isRecord);
    const objects = nested.length > 0 ? nested : [{}];
    // An event's own dotted names stand for nested fields too, and go with any element.
    const dotted = Object.keys(value).filter((name) => name.startsWith(start));
    if (dotted.length === 0) return objects;
    const fields = dotted.map((name): EventEntry => [name.slice(start.length), value[name]]);
    return objects.map((object) => withFields(object, fields));
  };
  return { id: `objects ${key}`, valuesIn };
}

type EventEntry = [name: string, value: unknown];

function withFields(object: Record<string, unknown>, fields: EventEntry[]): object {
  const merged = { ...object };
  for (const [name, value] of fields)
    setOwn(merged, name, Object.hasOwn(object, name) ? [object[name], value] : value);
  return merged;
}
