import express, { type Express, Router } from 'express';
import type { Definition } from './definition';
import { notFoundHandler } from './errors/not-found';
import { errorHandler } from './errors/error-handler';
import { corsFor, createGuards } from './guards/guards';
import { securityHeaders } from './guards/security-headers';
import type { Log } from './monitoring/log';
import { Metrics } from './monitoring/metrics';
import { checkReady } from './monitoring/readiness';
import { observeRequests } from './monitoring/request-log';
import { provideRunner } from './operations/runner';
import { LoadedData } from './resources/loaded-data';
import { isBuiltInPath, resourceMounts, withBuiltInRoutes } from './resources/mounts';
import type { AppSettings } from './settings/core-settings';
import { BufferBudget } from './workers/buffer-budget';
import { createPool } from './workers/create-pool';
import { MainRunner } from './workers/main-runner';
import type { Pool } from './workers/pool';

interface BuildOptions {
  settings: AppSettings;
  dependencies: object;
  log: Log;
  /** Whether a worker would send the same response as this process. Default: always true. */
  mayOffload?: () => boolean;
}

/** The Express app and the parts that it uses. It has no server or socket. */
export interface BuiltApp {
  app: Express;
  metrics: Metrics;
  pool: Pool;
  budget: BufferBudget;
  data: LoadedData;
  /** Whether any route has `offload`. */
  needsWorkers: boolean;
  /** Makes /readyz fail from this point on. */
  beginShutdown(this: void): void;
  close(this: void): Promise<void>;
}

export function buildApp(definition: Definition, options: BuildOptions): BuiltApp {
  const { resources, middleware = [], isSelfContained = false } = definition;
  const { settings, dependencies, log, mayOffload = () => true } = options;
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
      checkReady: () => checkReady(definition, dependencies),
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
  const lastRouter = Router();
  for (const guard of guards.forMetrics) lastRouter.use('/metrics', guard);
  lastRouter.use(builtIn, notFoundHandler(endpoints));

  // An ETag would mean hashing megabytes of response, and would save no work, since the action has already run.
  const app = express().disable('etag').disable('x-powered-by');
  if (settings.trustProxy !== undefined) app.set('trust proxy', settings.trustProxy);
  app.use(observeRequests(log.logger, metrics, endpoints), provideRunner(runner));
  app.use(securityHeaders, corsFor(settings, endpoints));
  // Requests for the built-in routes skip the resources, so that neither login middleware nor a resource at / can
  // block a health check.
  app.use((req, res, next) => (isBuiltInPath(req.path) ? lastRouter(req, res, next) : next()));
  const paths = mounts.map(({ path }) => path);
  for (const guard of guards.forResources) app.use(paths, guard);
  for (const handler of [middleware].flat()) app.use(handler);
  for (const { path, router } of mounts) app.use(path, router);
  app.use(lastRouter);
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
