import { Router } from 'express';
import createError from 'http-errors';
import { ThinrouteError } from '../../errors';
import { operation } from '../operations/operation';
import { alive, metrics, ready } from './health-schemas';

export interface Health {
  isShuttingDown(): boolean;
  hasWorkers(): boolean;
  /** Rejects if a dependency is not ready. */
  checkReady(): Promise<void>;
  metrics(): Promise<string>;
}

export function healthRouter(health: Health): Router {
  const router = Router();

  router.get('/healthz', operation(alive), (_req, res) => {
    res.json({ status: 'ok' });
  });

  router.get('/readyz', operation(ready), async (_req, res) => {
    if (health.isShuttingDown()) throw new ThinrouteError('shutting_down', 'this replica is shutting down');
    if (!health.hasWorkers()) throw new ThinrouteError('overloaded', 'no worker can start: the log says why');
    await health.checkReady().catch((cause: unknown) => {
      throw createError(503, 'a dependency is not ready: the log says why', { expose: true, cause });
    });
    res.json({ status: 'ok' });
  });

  router.get('/metrics', operation(metrics), async (_req, res) => {
    res.type('text/plain; version=0.0.4').send(await health.metrics());
  });

  return router;
}
