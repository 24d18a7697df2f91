import express, { type Express, type Request } from 'express';
import { type Logger, pino } from 'pino';
import { mountRoutes } from '../../routes';
import type { Endpoint } from '../../routes/support/operation';
import { problemHandler } from '../../routes/support/problem';
import { RUNNER } from '../../routes/support/runner';
import { unmatched } from '../../routes/unmatched';
import { mountGuards } from './guards';
import { LogOutput } from './log-output';
import { Metrics } from './metrics';
import { observeRequests, REQUEST_ID } from './observe';
import { readRuleFolder, ruleSetsOf } from './rule-sets';
import type { AppSettings } from './settings';
import { traceOf } from './trace';
import { BufferBudget } from './workers/buffer-budget';
import { MainRunner } from './workers/main-runner';
import { Pool } from './workers/pool';

/** The Express app and the parts behind it, apart from any socket. */
export class Service {
  readonly app: Express = express();
  readonly logOutput = new LogOutput();
  readonly logger: Logger;
  readonly pool: Pool;
  readonly metrics: Metrics;
  isReady = true;

  constructor(settings: AppSettings, mayOffload = () => true) {
    const { app, logOutput } = this;
    const logger = (this.logger = pino({ level: settings.logLevel }, logOutput));
    const logUnexpected = (error: unknown, requestId?: string) =>
      logger.error({ requestId, error: traceOf(error) }, 'unexpected error');
    const ruleFiles = readRuleFolder(settings.rulesDir);
    const ruleSets = ruleSetsOf(ruleFiles);
    const pool = (this.pool = new Pool({ ...settings, ruleFiles }, logUnexpected));
    const budget = new BufferBudget(settings.bufferMemoryMb * 2 ** 20);
    const metrics = (this.metrics = new Metrics({ pool, budget, logOutput }));
    const endpoints: Endpoint[] = [];
    const endpointOf = (req: Request) => endpoints.find(({ route }) => route === req.route);
    const runner = new MainRunner({
      pool,
      budget,
      maxBodyBytes: settings.maxBodyBytes,
      endpointOf,
      mayOffload: () => settings.workers > 0 && mayOffload(),
    });

    // An ETag would hash megabytes of digits, after the work is already done.
    app.disable('etag').disable('x-powered-by');
    if (settings.trustProxy !== undefined) app.set('trust proxy', settings.trustProxy);
    app.use(observeRequests(logger, metrics, endpointOf), (_req, res, next) => {
      Object.assign(res, { [RUNNER]: runner }).on('close', () => budget.release(res));
      next();
    });
    mountGuards(app, settings, endpoints);
    const health = { isReady: () => this.isReady, metrics: () => metrics.report() };
    endpoints.push(...mountRoutes(app, ruleSets, health));
    app.use(unmatched(endpoints));
    app.use(problemHandler((error, res) => logUnexpected(error, res.get(REQUEST_ID))));
  }
}
