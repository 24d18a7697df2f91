import express, { type Express, type RequestHandler, Router } from 'express';
import type { Definition } from './definition';
import { unmatched } from './errors/not-found';
import { errorHandler } from './errors/error-handler';
import { corsFor, createGuards } from './guards/guards';
import { securityHeaders } from './guards/security-headers';
import type { Log } from './monitoring/log';
import { Metrics } from './monitoring/metrics';
import { readinessCheck } from './monitoring/readiness';
import { observeRequests } from './monitoring/request-log';
import type { Mount } from './operations/endpoints';
import { RUNNER } from './operations/runner';
import { LoadedData } from './resources/loaded-data';
import { isBuiltIn, resourceMounts, withBuiltInRoutes } from './resources/mounts';
import type { AppSettings } from './settings/core-settings';
import { BufferBudget } from './workers/buffer-budget';
import { createPool } from './workers/create-pool';
import { MainRunner } from './workers/main-runner';
import type { Pool } from './workers/pool';

interface Ingredients {
  settings: AppSettings;
  dependencies: object;
  log: Log;
  /** Whether a worker would respond as this process does. True unless given. */
  mayOffload?: () => boolean;
}

/** The Express app and the parts behind it, apart from any socket. */
export interface BuiltApp {
  app: Express;
  metrics: Metrics;
  pool: Pool;
  budget: BufferBudget;
  data: LoadedData;
  /** Whether any route has `offload`. */
  needsWorkers: boolean;
  /** From now on, /readyz fails. */
  beginShutdown(this: void): void;
  close(this: void): Promise<void>;
}

export function buildApp(definition: Definition, ingredients: Ingredients): BuiltApp {
  const { resources, middleware = [], isSelfContained = false } = definition;
  const { settings, dependencies, log, mayOffload = () => true } = ingredients;
  const data = new LoadedData(resources, settings.locations);
  const metrics = new Metrics();
  const budget = new BufferBudget(settings.bufferMemoryMb * 2 ** 20);
  const pool = createPool(definition, { ...settings, data: data.current }, log, metrics);
  metrics.watchParts({ pool, budget, logOutput: log.output });

  let isShuttingDown = false;
  const mounts = resourceMounts(resources, dependencies, () => data.current);
  const { builtIn, endpoints } = withBuiltInRoutes(
    definition,
    mounts,
    {
      isShuttingDown: () => isShuttingDown,
      hasWorkers: () => !pool.workers.cannotStart,
      isReady: readinessCheck(definition, dependencies, log),
      metrics: () => metrics.report(),
    },
    Boolean(settings.apiKeys?.length),
  );
  const heavy = settings.workers > 0 ? endpoints.find(({ heavyAction }) => heavyAction) : undefined;
  if (heavy && !definition.file)
    throw new TypeError(
      `${heavy.path} has offload, so the definition needs "file: __filename" for its workers`,
    );
  const runner = new MainRunner({
    pool,
    budget,
    endpoints,
    isSelfContained,
    checkResponses: settings.checkResponses,
    logger: log.logger,
    maxBodyBytes: settings.maxBodyBytes,
    mayOffload: () => settings.workers > 0 && mayOffload(),
  });
  const guards = createGuards(settings);

  // An ETag would hash megabytes of a response, after the work is already done.
  const app = express().disable('etag').disable('x-powered-by');
  if (settings.trustProxy !== undefined) app.set('trust proxy', settings.trustProxy);
  app.use(observeRequests(log.logger, metrics, endpoints), (_req, res, next) => {
    Object.assign(res, { [RUNNER]: runner });
    next();
  });
  app.use(securityHeaders, corsFor(settings, endpoints));
  app.use(resourcesRouter(mounts, guards.forResources, [middleware].flat()));
  for (const guard of guards.forMetrics) app.use('/metrics', guard);
  app.use(builtIn);
  app.use(unmatched(endpoints));
  app.use(errorHandler(definition, endpoints, log));

  return {
    app,
    metrics,
    pool,
    budget,
    data,
    needsWorkers: heavy !== undefined,
    beginShutdown() {
      isShuttingDown = true;
    },
    async close() {
      guards.close();
      await pool.close();
      await log.output.close();
    },
  };
}

function resourcesRouter(mounts: Mount[], guards: RequestHandler[], middleware: RequestHandler[]): Router {
  const router = Router();
  // A login, or a resource at /, must not keep a probe from /healthz.
  router.use((req, _res, next) => next(isBuiltIn(req.path) ? 'router' : undefined));
  const paths = mounts.map(({ path }) => path);
  for (const guard of guards) router.use(paths, guard);
  for (const handler of middleware) router.use(handler);
  for (const mount of mounts) router.use(mount.path, mount.router);
  return router;
}
