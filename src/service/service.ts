import express, { type Express } from 'express';
import { type Logger, pino } from 'pino';
import { mountRoutes } from '../../routes';
import { bodyReader } from '../../routes/support/body';
import { problemHandler } from '../../routes/support/problem';
import { unmatched } from '../../routes/unmatched';
import { mountGuards } from './guards';
import { Metrics } from './metrics';
import { logUnexpected, observeRequests, REQUEST_ID } from './observe';
import { Pool } from './pool';
import type { AppSettings } from './settings';

/** The Express app and the parts behind it, apart from any socket. */
export class Service {
  readonly app: Express = express();
  readonly logger: Logger;
  readonly pool: Pool;
  readonly metrics: Metrics;
  isReady = true;

  constructor(settings: AppSettings) {
    const { app } = this;
    const logger = (this.logger = pino({ level: settings.logLevel }));
    this.pool = new Pool(settings, (error) => logUnexpected(logger, error));
    this.metrics = new Metrics(this.pool);

    // An ETag would hash megabytes of digits on the main thread, after the work is already done.
    app.disable('etag').disable('x-powered-by');
    if (settings.trustProxy !== undefined) app.set('trust proxy', settings.trustProxy);
    app.use(observeRequests(logger, this.metrics));
    mountGuards(app, settings);
    app.use(bodyReader(settings.maxBodyBytes));
    mountRoutes(app, this.pool, { isReady: () => this.isReady, metrics: () => this.metrics.report() });
    app.use(unmatched);
    app.use(problemHandler((error, res) => logUnexpected(logger, error, res.get(REQUEST_ID))));
  }
}
