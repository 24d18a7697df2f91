const sourceOf = (value: unknown) => Function.prototype.toString.call(value);

/**
 * Whether a test has replaced a class or one of its methods, which a worker could not see. A real method's source
 * is part of its class's source. So a stub shows, whether it was made before or after the app loaded.
 */
export function isStubbed(behaviour: unknown): boolean {
  if (typeof behaviour !== 'function') return true;
  const source = sourceOf(behaviour);
  const members = [...membersOf(behaviour), ...membersOf(behaviour.prototype ?? {})];
  return members.some((member) => typeof member === 'function' && !source.includes(sourceOf(member)));
}

function membersOf(object: unknown): unknown[] {
  return Object.values(Object.getOwnPropertyDescriptors(object)).map(({ value }): unknown => value);
}
