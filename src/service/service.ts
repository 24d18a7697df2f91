import express, { type Express, type Request } from 'express';
import { type Logger, pino } from 'pino';
import { mountRoutes } from '../../routes';
import type { RuleSet } from '../../routes/rules/rule-sets';
import type { Endpoint } from '../../routes/support/operation';
import { problemHandler } from '../../routes/support/problem';
import { RUNNER } from '../../routes/support/runner';
import { unmatched } from '../../routes/unmatched';
import { mountGuards } from './guards';
import { LogOutput } from './log-output';
import { Metrics } from './metrics';
import { observeRequests, REQUEST_ID } from './observe';
import { readRuleFolder, ruleSetsOf } from './rule-folder';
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
  readonly budget: BufferBudget;
  isShuttingDown = false;
  private readonly ruleSets: Map<string, RuleSet>;

  constructor(settings: AppSettings, mayOffload = () => true) {
    const { app, logOutput } = this;
    const logger = (this.logger = pino({ level: settings.logLevel }, logOutput));
    const logUnexpected = (error: unknown, requestId?: string) =>
      logger.error({ requestId, error: traceOf(error) }, 'unexpected error');
    const ruleFiles = readRuleFolder(settings.rulesDir);
    this.ruleSets = new Map(ruleSetsOf(ruleFiles));
    const pool = (this.pool = new Pool(settings, ruleFiles, {
      onCrash: logUnexpected,
      onFailedStart: ({ code, startError }) =>
        logger.error({ code, reason: startError }, 'a worker could not start'),
      onStart: (waitedMs) => this.metrics.observeWait(waitedMs / 1000),
    }));
    const budget = (this.budget = new BufferBudget(settings.bufferMemoryMb * 2 ** 20));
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
    const health = {
      isReady: () => !this.isShuttingDown,
      hasWorkers: () => !pool.workers.cannotStart,
      metrics: () => metrics.report(),
    };
    endpoints.push(...mountRoutes(app, this.ruleSets, health));
    app.use(unmatched(endpoints));
    app.use(problemHandler((error, res) => logUnexpected(error, res.get(REQUEST_ID))));
  }

  /** Loads all the rule files again or, if one is bad, none. */
  reloadRules(folder: string): void {
    try {
      const files = readRuleFolder(folder);
      const loaded = ruleSetsOf(files);
      this.ruleSets.clear();
      for (const [name, ruleSet] of loaded) this.ruleSets.set(name, ruleSet);
      this.pool.useRuleFiles(files);
      this.logger.info({ files: files.length }, 'rule files reloaded');
    } catch (error) {
      this.logger.error({ reason: (error as Error).message }, 'rule files not reloaded: the old ones stay');
    }
  }
}
