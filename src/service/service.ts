import express, { type Express } from 'express';
import { type Logger, pino } from 'pino';
import { mountRoutes } from '../../routes';
import { setHost } from '../../routes/support/host';
import { problemHandler } from '../../routes/support/problem';
import { unmatched } from '../../routes/unmatched';
import { BufferBudget } from './buffer-budget';
import { mountGuards } from './guards';
import { LogOutput } from './log-output';
import { MainHost } from './main-host';
import { Metrics } from './metrics';
import { observeRequests, REQUEST_ID } from './observe';
import { compileAll, readRuleFolder, ruleSetsOf } from './rule-sets';
import type { AppSettings } from './settings';
import { traceOf } from './trace';
import { Pool } from './workers/pool';

/** The Express app and the parts behind it, apart from any socket. */
export class Service {
  readonly app: Express = express();
  readonly logOutput = new LogOutput();
  readonly logger: Logger;
  readonly pool: Pool;
  readonly metrics: Metrics;
  isReady = true;

  constructor(settings: AppSettings) {
    const { app, logOutput } = this;
    const logger = (this.logger = pino({ level: settings.logLevel }, logOutput));
    const logUnexpected = (error: unknown, requestId?: string) =>
      logger.error({ requestId, error: traceOf(error) }, 'unexpected error');
    const ruleFiles = readRuleFolder(settings.rulesDir);
    const ruleSets = compileAll(ruleSetsOf(ruleFiles));
    const pool = (this.pool = new Pool({ ...settings, ruleFiles }, logUnexpected));
    const budget = new BufferBudget(settings.bufferMemoryMb * 2 ** 20);
    const metrics = (this.metrics = new Metrics({ pool, budget, logOutput }));
    const host = new MainHost(pool, budget, settings.maxBodyBytes);
    const patterns = new Map<unknown, string>();

    // An ETag would hash megabytes of digits, after the work is already done.
    app.disable('etag').disable('x-powered-by');
    if (settings.trustProxy !== undefined) app.set('trust proxy', settings.trustProxy);
    app.use(observeRequests(logger, metrics, patterns), (_req, res, next) => {
      setHost(res, host);
      next();
    });
    mountGuards(app, settings);
    const endpoints = mountRoutes(app, ruleSets, {
      isReady: () => this.isReady,
      metrics: () => metrics.report(),
    });
    for (const { route, path } of endpoints) patterns.set(route, path);
    app.use(unmatched(endpoints), host.handOver);
    app.use(problemHandler((error, res) => logUnexpected(error, res.get(REQUEST_ID))));
  }
}
