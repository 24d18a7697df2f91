import type { Express } from 'express';
import { Service } from './service';
import { type AppOptions, readAppSettings } from './settings';

export type { AppOptions };

/**
 * The whole service as an Express app, for supertest or to mount in another app. It listens nowhere and
 * keeps no process alive.
 * @example express().use('/tools', createApp({ apiKeys: ['secret'] }))
 */
export function createApp(options: AppOptions = {}): Express {
  return new Service(readAppSettings(options)).app;
}
