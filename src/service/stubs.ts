import * as library from '..';

const BEHAVIOURS = [
  library.Factorial,
  library.Ini,
  library.Match,
  library.Person,
  library.Primes,
  library.Text,
];

const sourceOf = (value: unknown) => Function.prototype.toString.call(value);

/**
 * Whether a test has replaced a behaviour's function, which a worker could not see. A real method's source
 * is part of its class's source. So a stub shows, whether it was made before or after the app loaded.
 */
export function isAnyBehaviourStubbed(): boolean {
  return BEHAVIOURS.some(
    (behaviour) =>
      typeof behaviour !== 'function' ||
      Object.getOwnPropertyNames(behaviour)
        .map((name): unknown => Reflect.get(behaviour, name))
        .some((member) => typeof member === 'function' && !sourceOf(behaviour).includes(sourceOf(member))),
  );
}
