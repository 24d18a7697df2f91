import { Router } from 'express';
import { ThinrouteError } from '../../errors';
import { operation } from '../operations/operation';
import { alive, metrics, ready } from './health-schemas';

export interface Health {
  isReady(): boolean;
  hasWorkers(): boolean;
  metrics(): Promise<string>;
}

export function healthRouter(health: Health): Router {
  const router = Router();

  router.get('/healthz', operation(alive), (_req, res) => {
    res.json({ status: 'ok' });
  });

  router.get('/readyz', operation(ready), (_req, res) => {
    if (!health.isReady()) throw new ThinrouteError('shutting_down', 'this replica is shutting down');
    if (!health.hasWorkers()) throw new ThinrouteError('overloaded', 'no worker can start: the log says why');
    res.json({ status: 'ok' });
  });

  router.get('/metrics', operation(metrics), async (_req, res) => {
    res.type('text/plain; version=0.0.4').send(await health.metrics());
  });

  return router;
}
