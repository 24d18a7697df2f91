const sourceOf = (value: unknown) => Function.prototype.toString.call(value);

/**
 * Whether a test has stubbed a class or one of its methods. A worker would not have that stub. A real method's source
 * text is part of its class's, so this detects a stub whether it was made before or after the app loaded.
 */
export function isStubbed(behaviour: unknown): boolean {
  if (typeof behaviour !== 'function') return true;
  const source = sourceOf(behaviour);
  const members = [...ownValuesOf(behaviour), ...ownValuesOf(behaviour.prototype ?? {})];
  return members.some((member) => typeof member === 'function' && !source.includes(sourceOf(member)));
}

function ownValuesOf(object: unknown): unknown[] {
  return Object.values(Object.getOwnPropertyDescriptors(object)).map(({ value }): unknown => value);
}
