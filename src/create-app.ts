import { service } from './app';
import type { App, CoreOptions } from './service/settings/app-options';

/* The entry `thinroute/app`. */

/** Each option falls back on the environment variable of the same name: `maxBodyBytes` on MAX_BODY_BYTES. */
export interface AppOptions extends CoreOptions {
  /** A folder of rule files, to serve at `/v1/rules`. */
  rulesDir?: string;
}

/**
 * The whole service as an Express app, for supertest or to mount in another app. It listens nowhere and
 * keeps no process alive.
 * @throws InvalidInputError for a bad option or a bad rule file.
 * @example express().use('/tools', createApp({ apiKeys: ['secret'] }))
 */
export function createApp(options: AppOptions = {}): App {
  return service.createApp(options);
}
