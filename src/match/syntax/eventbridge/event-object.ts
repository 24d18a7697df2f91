import { leavesAt, objectsAt } from './steps';

/** One object inside an event. Each is made once in a search, so its `id` tells it from the others. */
export class EventObject {
  readonly id: number;
  private readonly children = new Map<string, EventObject[]>();

  constructor(
    private readonly value: unknown,
    private readonly keys: string[] = [],
    private readonly parent?: EventObject,
    private readonly counter = { made: 0 },
  ) {
    this.id = counter.made;
    counter.made++;
  }

  /** This object or the nearest above it that the field lies in. */
  holderOf(fieldKeys: string[]): EventObject {
    const isOnTheWay =
      this.keys.length < fieldKeys.length && this.keys.every((key, i) => key === fieldKeys[i]);
    return isOnTheWay ? this : this.parent!.holderOf(fieldKeys);
  }

  /** The objects, from this one down, in which the field would stand. */
  parentsOf(fieldKeys: string[]): EventObject[] {
    let objects: EventObject[] = [this];
    for (const key of fieldKeys.slice(this.keys.length, -1))
      objects = objects.flatMap((object) => object.childrenAt(key));
    return objects;
  }

  valuesAt(key: string): unknown[] {
    return leavesAt(key).valuesIn(this.value);
  }

  private childrenAt(key: string): EventObject[] {
    if (!this.children.has(key)) {
      const keys = [...this.keys, key];
      const values = objectsAt(key).valuesIn(this.value);
      const children = values.map((value) => new EventObject(value, keys, this, this.counter));
      this.children.set(key, children);
    }
    return this.children.get(key)!;
  }
}
