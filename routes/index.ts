import type { IRouter } from 'express';
import { docsRouter } from './docs/router';
import { factorialRouter } from './factorial/router';
import { type Health, healthRouter } from './health/router';
import { iniRouter } from './ini/router';
import type { Jobs } from './jobs';
import { matchRouter } from './match/router';
import { personRouter } from './person/router';
import { primesRouter } from './primes/router';
import { textRouter } from './text/router';

const BEHAVIOUR_ROUTERS = [factorialRouter, primesRouter, matchRouter, textRouter, personRouter, iniRouter];

export function mountRoutes(app: IRouter, jobs: Jobs, health: Health): void {
  for (const create of BEHAVIOUR_ROUTERS) app.use('/v1', create(jobs));
  app.use(healthRouter(health), docsRouter());
}
