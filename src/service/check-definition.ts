import { checkKeys } from './check-keys';
import type { Definition } from './definition';
import type { AnyResource } from './resources/resource';

const KEYS: (keyof Definition)[] = [
  'name',
  'version',
  'description',
  'resources',
  'file',
  'settings',
  'start',
  'stop',
  'ready',
  'middleware',
  'securitySchemes',
  'formatError',
  'errorSchema',
  'logErrorMessages',
  'license',
  'isSelfContained',
];

/** Throws a TypeError for mistakes in a definition that would otherwise be noticed late or never. */
export function checkDefinition(definition: Definition): void {
  checkKeys(definition, KEYS, 'the definition');
  for (const key of ['name', 'version', 'resources'] as const)
    if (!definition[key]) throw new TypeError(`the definition needs "${key}"`);
  if (definition.errorSchema && !definition.formatError)
    throw new TypeError(
      'errorSchema describes what formatError gives, and the definition has no formatError',
    );
  for (const resource of definition.resources) {
    checkResource(resource);
    // Tests written for earlier releases may replace one of thinroute's own classes with a plain object.
    if (!definition.isSelfContained) checkBehaviours(resource);
  }
}

function checkResource(resource: AnyResource): void {
  const { path, router } = resource;
  if (typeof path !== 'string' || !path.startsWith('/'))
    throw new TypeError(`a resource's path must start with "/", and "${path}" does not`);
  if (typeof router !== 'function' || 'stack' in router)
    throw new TypeError(
      `the resource at ${path} needs a function that gives its router: router: () => router`,
    );
  checkKeys(resource, ['path', 'router', 'behaviours', 'errorStatuses', 'data'], `the resource at ${path}`);
}

function checkBehaviours({ path, behaviours = [] }: AnyResource): void {
  if (behaviours.every((behaviour) => typeof behaviour === 'function')) return;
  throw new TypeError(
    `the behaviours of the resource at ${path} must be classes: a stub on an object cannot be seen`,
  );
}
