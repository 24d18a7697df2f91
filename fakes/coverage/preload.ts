import { subscribe } from 'diagnostics_channel';
import type { IncomingMessage, ServerResponse } from 'http';
import { watchRequest } from '../watch/watch';
import { Catalog } from './catalog';
import { LOG_FOLDER, LOG_LINES, logWriter } from './log';
import { followModuleLoads } from './module-loads';
import { routeClasses } from './registrations';
import { RequestLogger } from './request-logger';

/* NODE_OPTIONS loads this into every process of the test run. Node.js tells it of each request, even in a sandbox. */

const folder = process.env[LOG_FOLDER];
if (folder) {
  const log = logWriter(folder);
  const catalog = new Catalog(log, Boolean(process.env[LOG_LINES]));
  followModuleLoads(routeClasses);
  subscribe('http.server.request.start', (message) => {
    const { request, response } = message as { request: IncomingMessage; response: ServerResponse };
    watchRequest(request, response, new RequestLogger(request, catalog, log));
  });
}
