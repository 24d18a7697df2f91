import express, {
  type ErrorRequestHandler,
  type Express,
  type Request,
  type RequestHandler,
  type Response,
} from 'express';
import { getHeapStatistics } from 'node:v8';
import type { Logger } from 'pino';
import { BODY, Body } from '../input/body';
import { exposeBody } from '../input/req-body';
import { logFor } from '../monitoring/log-for';
import { type Endpoint, endpointIdOf } from '../operations/endpoints';
import { RUNNER } from '../operations/runner';
import { type RequestContext, restoreProperties, unpackContext } from './context';
import { CONTEXT_BYTES, CURSOR, KIND, type WorkerSettings } from './protocol';
import { readIntoBuffer } from './read-chunks';
import { packThrown } from './thrown';
import { workerRunner } from './worker-runner';

/** Garbage is collected after a request once there is this much, or a sixth of a small heap. */
const MAX_GARBAGE_MB = 48;

/**
 * The app that a worker serves on its pipe. It finds the action among the endpoints, and runs it with no middleware.
 */
export function workerApp(endpoints: Endpoint[], settings: WorkerSettings, logger: Logger): Express {
  const app = express().disable('etag').disable('x-powered-by');
  app.use(runAction(endpoints, settings, logger));
  app.use(sendThrown);
  return app;
}

function runAction(
  endpoints: Endpoint[],
  { maxBodyBytes, heapMb }: WorkerSettings,
  logger: Logger,
): RequestHandler {
  const garbageMb = Math.min(MAX_GARBAGE_MB, heapMb / 6);
  const byId = new Map(endpoints.map((endpoint) => [endpointIdOf(endpoint, endpoints), endpoint]));
  return async (req, res, next) => {
    const contextBytes = Number(req.get(CONTEXT_BYTES));
    const cursor = req.get(CURSOR);
    const bytes = await readIntoBuffer(req);
    const context = unpackContext(bytes.subarray(0, contextBytes));
    const { route, heavyAction } = byId.get(context.endpointId) ?? {};
    if (!heavyAction) throw new TypeError(`a worker's routers lack the heavy route ${context.endpointId}`);

    req.route = route;
    restoreRequest(req, context, bytes.subarray(contextBytes), maxBodyBytes);
    prepareResponse(res, context, cursor && JSON.parse(cursor), logger);
    res.once('close', () => setImmediate(collectGarbage, garbageMb));
    await heavyAction(req, res, (passed?: unknown) => {
      if (passed && passed !== 'route' && passed !== 'router') next(passed);
      else res.setHeader(KIND, 'next').end(passed ?? 'route');
    });
  };
}

function restoreRequest(req: Request, context: RequestContext, bytes: Buffer, maxBodyBytes: number): void {
  const { request, bodyHeaders, isBodyExposed } = context;
  restoreProperties(req, request);
  // The main process decides whether to respond with 304, when it sends the response.
  Object.defineProperty(req, 'fresh', { value: false });
  if (!bodyHeaders) return;
  const body = new Body([bytes], bodyHeaders.contentType, bodyHeaders.compression, maxBodyBytes);
  Object.assign(req, { [BODY]: body });
  if (isBodyExposed) exposeBody(req, body);
}

/** The main process makes the real `res.json` call, because its app has the JSON settings. */
function prepareResponse(
  res: Response,
  { locals, requestId, status }: RequestContext,
  cursor: unknown,
  logger: Logger,
): void {
  restoreProperties(res.locals, locals);
  res.status(status);
  res.json = (value) => res.setHeader(KIND, 'json').end(JSON.stringify(value));
  Object.assign(res, { [RUNNER]: workerRunner(cursor, () => logger.child({ requestId })), sendDate: false });
  // In the main process, the compression middleware adds `res.flush`, so an action may call it.
  Object.assign(res, { flush() {} });
}

// eslint-disable-next-line @typescript-eslint/no-unused-vars -- Express recognizes error middleware by its arity
const sendThrown: ErrorRequestHandler = (error: unknown, req, res, _next) => {
  if (res.headersSent) {
    // It is too late to send the error to the main process, so it is logged here. Closing the pipe then ends this
    // worker.
    logFor(req).error({ error }, 'unexpected error');
    res.destroy();
    return;
  }
  res.removeHeader('Content-Length');
  res.status(200).setHeader(KIND, 'error').end(packThrown(error));
};

let heapWhenClean = 0;

/** Without this, V8 would keep one large request's garbage while the next request adds more. */
function collectGarbage(garbageMb: number): void {
  if (getHeapStatistics().used_heap_size < heapWhenClean + garbageMb * 2 ** 20) return;
  globalThis.gc!();
  heapWhenClean = getHeapStatistics().used_heap_size;
}
