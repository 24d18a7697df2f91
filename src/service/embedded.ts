import { createService, type Routes } from './build-app';
import { type CoreOptions, readAppSettings } from './settings/core-settings';
import { isStubbed } from './resources/stubs';

/** An app that runs inside somebody else's process: a host's or a test runner's. */
export function createEmbeddedApp(routes: Routes, options: CoreOptions) {
  const settings = readAppSettings(options, routes.resources);
  const behaviours = routes.resources.flatMap((resource) => resource.behaviours ?? []);
  const { app, close } = createService(routes, settings, () => !behaviours.some(isStubbed));
  return Object.assign(app, { close });
}
