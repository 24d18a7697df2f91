import { service } from './app';
import type { App, CoreOptions } from './service/settings/app-options';

/* The entry point `thinroute/app`. */

/**
 * The options of `createApp`. An option that is left out is read from its environment variable (MAX_BODY_BYTES for
 * `maxBodyBytes`), and has its default if that is unset or empty.
 */
export interface AppOptions extends CoreOptions {
  /** A folder of rule files to serve at `/v1/rules`. It is read once, when the app is created. Default: none. */
  rulesDir?: string;
}

/**
 * Creates the whole service as an Express app, for supertest or to mount in another app. The app opens no port and
 * does not keep the process alive.
 * @throws InvalidInputError for an unknown or invalid option, an invalid environment variable or an invalid rule
 * file.
 * @example express().use('/tools', createApp({ apiKeys: ['secret'] }))
 */
export function createApp(options: AppOptions = {}): App {
  return service.createApp(options);
}
