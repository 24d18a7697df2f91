import { buildApp } from './build-app';
import { checkDefinition } from './check-definition';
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

/**
 * Makes a service of your resources, with API keys, a rate limit, logs, metrics, health routes and OpenAPI.
 * Nothing runs until you call its `serve` or `createApp`.
 * @throws TypeError for a key that is unknown, or required and missing.
 * @example defineService({ name: 'shop', version: '1.0.0', resources: [{ path: '/api', router: apiRouter }] })
 */
export function defineService<Settings = object>(
  definition: ServiceDefinition<Settings> & { start?: undefined },
): Service;
// The compiler checks the resources once before it knows what `start` gives, and only `never` lets all pass then.
/**
 * Makes a service whose routers, `ready` and `stop` get what `start` gives.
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
export function defineService<Settings = object, Dependencies = never>(
  definition: ServiceDefinition<Settings, Dependencies> & { start: unknown },
): Service<Dependencies>;
export function defineService(definition: object): Service {
  // The core only hands the settings and the dependencies on, so it has no need of their types.
  const untyped = definition as Definition;
  checkDefinition(untyped);
  const service: Service = {
    serve: (options = {}) => serve(untyped, options),
    createApp: (options = {}) => createApp(untyped, options),
  };
  return Object.assign(service, { [DEFINITION]: untyped });
}

function createApp(definition: Definition, { dependencies, ...options }: ServiceOptions): App {
  const { resources, start } = definition;
  // A worker would run `start`, and so have other dependencies than this app has.
  if (dependencies || start) options.workers = 0;
  const settings = readAppSettings(options, definition);
  const behaviours = resources.flatMap((resource) => resource.behaviours ?? []);
  const { app, close } = buildApp(definition, {
    settings,
    dependencies: dependencies ?? {},
    log: createLog(settings),
    mayOffload: () => !behaviours.some(isStubbed),
  });
  return Object.assign(app, { close });
}
