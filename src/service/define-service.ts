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
 * Defines a service from your resources, with API keys, a rate limit, logs, metrics, health routes and OpenAPI.
 * Nothing runs until you call its `serve` or `createApp`.
 * @throws TypeError for an unknown key, a missing required key, a malformed resource, or `errorSchema` without
 * `formatError`.
 * @example defineService({ name: 'shop', version: '1.0.0', resources: [{ path: '/api', router: apiRouter }] })
 */
export function defineService<Settings = object>(
  definition: ServiceDefinition<Settings> & { start?: undefined },
): Service;
// The compiler first checks the resources before it has inferred what `start` returns. Only a default of `never` lets
// every router pass that first check.
/**
 * Defines a service with dependencies: its routers, `ready` and `stop` receive what `start` returns.
 * @throws TypeError for an unknown key, a missing required key, a malformed resource, or `errorSchema` without
 * `formatError`.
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
  // The core only passes the settings and the dependencies through, so it does not need their types.
  const untyped = definition as Definition;
  checkDefinition(untyped);
  const service: Service = {
    serve: (options = {}) => serve(untyped, options),
    createApp: (options = {}) => createAppFor(untyped, options),
  };
  return Object.assign(service, { [DEFINITION]: untyped });
}

function createAppFor(definition: Definition, { dependencies, ...options }: ServiceOptions): App {
  const { resources, start } = definition;
  // A worker would run `start`, so its dependencies would differ from this app's.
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
