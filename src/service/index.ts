import type { Express } from 'express';
import { Service } from './service';
import { type AppOptions, readAppSettings } from './settings';
import { isAnyBehaviourStubbed } from './stubs';

export type { AppOptions };

interface Closable {
  /** Ends this app's workers, and resolves when they have gone. */
  close(): Promise<void>;
}

/**
 * The whole service as an Express app, for supertest or to mount in another app. It listens nowhere and
 * keeps no process alive.
 * @example express().use('/tools', createApp({ apiKeys: ['secret'] }))
 */
export function createApp(options: AppOptions = {}): Express & Closable {
  const { app, pool } = new Service(readAppSettings(options), () => !isAnyBehaviourStubbed());
  return Object.assign(app, { close: () => pool.close() });
}
