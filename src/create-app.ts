import type { Express } from 'express';
import type { RESOURCES } from '../routes/resources';
import { createEmbeddedApp } from './service/embedded';
import { OWN_ROUTES } from './app';
import type { CoreOptions } from './service/settings/core-settings';

type ResourceSetting = NonNullable<(typeof RESOURCES)[number]['data']>['setting'];

/** Each option falls back on the environment variable of the same name: `maxBodyBytes` on MAX_BODY_BYTES. */
export interface AppOptions extends CoreOptions, Partial<Record<ResourceSetting, string>> {}

interface Closable {
  /** Ends this app's workers and timers and writes its last log lines, and resolves when that is done. */
  close(): Promise<void>;
}

/**
 * The whole service as an Express app, for supertest or to mount in another app. It listens nowhere and
 * keeps no process alive.
 * @example express().use('/tools', createApp({ apiKeys: ['secret'] }))
 */
export function createApp(options: AppOptions = {}): Express & Closable {
  return createEmbeddedApp(OWN_ROUTES, options);
}
