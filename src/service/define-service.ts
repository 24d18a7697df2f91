import { buildApp } from './build-app';
import { checkKeys } from './check-options';
import {
  DEFINITION,
  type Definition,
  type Service,
  type ServiceDefinition,
  type ServiceOptions,
} from './definition';
import { createLog } from './monitoring/log';
import { isStubbed } from './resources/stubs';
import { serve } from './server/serve';
import type { App } from './settings/app-options';
import { readAppSettings } from './settings/core-settings';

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
  'license',
  'copiesLocals',
];

/**
 * Makes a service of your resources, with API keys, a rate limit, logs, metrics, health routes and OpenAPI.
 * Nothing runs until you call its `serve` or `createApp`.
 * @throws TypeError for a key that is unknown, or required and missing.
 * @example
 * export const service = defineService({
 *   name: 'shop',
 *   version: '1.0.0',
 *   start: async () => ({ store: await Store.open() }),
 *   stop: ({ store }) => store.close(),
 *   resources: [{ path: '/api/orders', router: ({ store }) => ordersRouter(store) }],
 * });
 */
export function defineService<Settings = object, Dependencies = object>(
  definition: ServiceDefinition<Settings, Dependencies>,
): Service<Dependencies> {
  // The core only hands the settings and the dependencies on, so it has no need of their types.
  const untyped = definition as unknown as Definition;
  checkDefinition(untyped);
  const service: Service<Dependencies> = {
    serve: (options = {}) => serve(untyped, options),
    createApp: (options = {}) => createApp(untyped, options),
  };
  return Object.assign(service, { [DEFINITION]: untyped });
}

function checkDefinition(definition: Definition): void {
  checkKeys(definition, KEYS, 'the definition');
  for (const key of ['name', 'version', 'resources'] as const)
    if (!definition[key]) throw new TypeError(`the definition needs "${key}"`);
  for (const { path, router } of definition.resources) {
    if (typeof path !== 'string' || !path.startsWith('/'))
      throw new TypeError(`a resource's path must start with "/", and "${path}" does not`);
    if (typeof router !== 'function' || 'stack' in router)
      throw new TypeError(
        `the resource at ${path} needs a function that gives its router: router: () => router`,
      );
  }
}

function createApp(definition: Definition, { dependencies, ...options }: ServiceOptions): App {
  const { resources, start } = definition;
  // A worker would run `start`, and so have other dependencies than this app has.
  if (dependencies || start) options.workers = 0;
  const settings = readAppSettings(options, resources);
  const behaviours = resources.flatMap((resource) => resource.behaviours ?? []);
  const { app, close } = buildApp(definition, {
    settings,
    dependencies: dependencies ?? {},
    log: createLog(settings),
    mayOffload: () => !behaviours.some(isStubbed),
  });
  return Object.assign(app, { close });
}
