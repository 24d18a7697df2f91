import type { IRouter, Router } from 'express';
import { docsRouter } from './docs/router';
import { factorialRouter } from './factorial/router';
import { type Health, healthRouter } from './health/router';
import { iniRouter } from './ini/router';
import { matchRouter } from './match/router';
import { personRouter } from './person/router';
import { primesRouter } from './primes/router';
import { rulesRouter } from './rules/router';
import type { RuleSets } from './rules/rule-sets';
import { type Endpoint, endpointsOf } from './support/operation';
import { textRouter } from './text/router';

/** Mounts every router, and gives their routes. A worker has no `health`, and serves the behaviours alone. */
export function mountRoutes(app: IRouter, ruleSets: RuleSets, health?: Health): Endpoint[] {
  const endpoints: Endpoint[] = [];
  const mount = (prefix: string, router: Router) => {
    app.use(prefix || '/', router);
    endpoints.push(...endpointsOf(router, prefix));
  };
  mount('/v1', factorialRouter());
  mount('/v1', primesRouter());
  mount('/v1', matchRouter());
  mount('/v1', rulesRouter(ruleSets));
  mount('/v1', textRouter());
  mount('/v1', personRouter());
  mount('/v1', iniRouter());
  if (health) {
    mount('', healthRouter(health));
    mount('', docsRouter(endpoints));
  }
  return endpoints;
}
