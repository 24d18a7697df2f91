import express, { type Express } from 'express';
import { type Logger, pino } from 'pino';
import { createRoutes } from './resources/mounts';
import { errorStatusesOf, problemHandler } from './errors/problem';
import type { AnyResource } from './resources/resource';
import { RUNNER } from './operations/runner';
import { unmatched } from './errors/not-found';
import { LoadedData } from './resources/loaded-data';
import { mountGuards } from './guards/guards';
import { LogOutput } from './monitoring/log-output';
import { Metrics } from './monitoring/metrics';
import { observeRequests, REQUEST_ID } from './monitoring/request-log';
import type { AppSettings } from './settings/core-settings';
import { traceOf } from './errors/trace';
import { BufferBudget } from './workers/buffer-budget';
import { MainRunner } from './workers/main-runner';
import { Pool } from './workers/pool';
import { workerStarter } from './workers/worker-process';

/** What a service serves. */
export interface Routes {
  resources: AnyResource[];
  /** The program that calls `runWorker` with the same resources. It is looked up late, since a bundle has none. */
  workerFile(this: void): string;
  /** False if no action reads what middleware has set. Workers then get none of it, however much a host has. */
  copiesLocals?: boolean;
}

/** The Express app and the parts behind it, apart from any socket. */
export interface Service {
  app: Express;
  logger: Logger;
  metrics: Metrics;
  pool: Pool;
  budget: BufferBudget;
  data: LoadedData;
  /** From now on, /readyz fails. */
  beginShutdown(this: void): void;
  close(this: void): Promise<void>;
}

export function createService(routes: Routes, settings: AppSettings, mayOffload = () => true): Service {
  const { resources, workerFile, copiesLocals = true } = routes;
  const logOutput = new LogOutput();
  const logger = pino({ level: settings.logLevel }, logOutput);
  const logUnexpected = (error: unknown, requestId?: string) =>
    logger.error({ requestId, error: traceOf(error) }, 'unexpected error');

  const data = new LoadedData(resources, settings.locations);
  const metrics = new Metrics();
  const budget = new BufferBudget(settings.bufferMemoryMb * 2 ** 20);
  const pool = new Pool(
    { ...settings, data: data.current },
    {
      onCrash: logUnexpected,
      onFailedStart: ({ code, startError }) =>
        logger.error({ code, reason: startError }, 'a worker could not start'),
      onStart: (waitedMs) => metrics.observeWait(waitedMs / 1000),
    },
    workerStarter(workerFile),
  );
  metrics.watchParts({ pool, budget, logOutput });

  let isReady = true;
  const { mounts, endpoints } = createRoutes(resources, () => data.current, {
    isReady: () => isReady,
    hasWorkers: () => !pool.workers.cannotStart,
    metrics: () => metrics.report(),
  });
  const runner = new MainRunner({
    pool,
    budget,
    endpoints,
    copiesLocals,
    maxBodyBytes: settings.maxBodyBytes,
    mayOffload: () => settings.workers > 0 && mayOffload(),
  });

  // An ETag would hash megabytes of an answer, after the work is already done.
  const app = express().disable('etag').disable('x-powered-by');
  if (settings.trustProxy !== undefined) app.set('trust proxy', settings.trustProxy);
  app.use(observeRequests(logger, metrics, endpoints), (_req, res, next) => {
    Object.assign(res, { [RUNNER]: runner });
    next();
  });
  const guards = mountGuards(app, settings, endpoints);
  for (const { path, router } of mounts) app.use(path, router);
  app.use(unmatched(endpoints));
  app.use(
    problemHandler(errorStatusesOf(resources), (error, res) => logUnexpected(error, res.get(REQUEST_ID))),
  );

  return {
    app,
    logger,
    metrics,
    pool,
    budget,
    data,
    beginShutdown() {
      isReady = false;
    },
    async close() {
      guards.close();
      await pool.close();
      await logOutput.close();
    },
  };
}

/** Loads the resources' data again, for the workers too. If any of it is bad, the old data stays. */
export function reloadData({ data, pool, logger }: Service): void {
  try {
    data.reload();
    pool.useData(data.current);
    logger.info(`${data.name} reloaded`);
  } catch (error) {
    logger.error({ reason: (error as Error).message }, `${data.name} not reloaded: the old ones stay`);
  }
}
