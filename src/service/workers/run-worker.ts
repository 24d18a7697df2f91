import express, { type ErrorRequestHandler, type Request, type RequestHandler, type Response } from 'express';
import { createServer } from 'node:http';
import { Socket } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { deserialize, getHeapStatistics } from 'node:v8';
import { Worker as Thread } from 'node:worker_threads';
import { resourceMounts } from '../resources/mounts';
import { BODY, Body } from '../input/body';
import { type Endpoint, endpointsOf } from '../operations/endpoints';
import { errorStatusesOf, type ErrorStatuses, refusalOf } from '../errors/problem';
import type { AnyResource } from '../resources/resource';
import { RUNNER } from '../operations/runner';
import { traceOf } from '../errors/trace';
import { type Context, restore, unpackContext } from './context';
import { CONTEXT_BYTES, CURSOR, type Failure, KIND, PIPE_FD, type WorkerSettings } from './protocol';
import { readWhole } from './read-chunks';
import { workerRunner } from './worker-runner';

const COLLECT_PAST_BYTES = 48 * 2 ** 20;

/** The program of a worker process. It looks an action up in the routers and runs it, with no middleware. */
export async function runWorker(resources: AnyResource[]): Promise<void> {
  // A terminal or a service manager signals the whole group, and the service decides when its work ends.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => {});
  const settings = deserialize(await buffer(process.stdin)) as WorkerSettings;
  new Thread(require.resolve('./watchdog'), { workerData: settings.totalMb }).unref();

  const endpoints = endpointsOf(resourceMounts(resources, () => settings.data));
  const app = express().disable('etag').disable('x-powered-by');
  app.use(runAction(endpoints, settings));
  app.use(sendFailure(errorStatusesOf(resources)));

  const pipe = new Socket({ fd: PIPE_FD }).on('close', () => process.exit());
  createServer({ keepAliveTimeout: 0 }, app).emit('connection', pipe);
  process.stdout.write('ready\n');
}

function runAction(endpoints: Endpoint[], { maxBodyBytes }: WorkerSettings): RequestHandler {
  return async (req, res, next) => {
    const contextBytes = Number(req.get(CONTEXT_BYTES));
    const cursor = req.get(CURSOR);
    const bytes = await readWhole(req);
    const context = unpackContext(bytes.subarray(0, contextBytes));
    const { route, heavyAction } = endpoints[context.position];

    req.route = route;
    restoreRequest(req, context, bytes.subarray(contextBytes), maxBodyBytes);
    prepareResponse(res, context, cursor && JSON.parse(cursor));
    await heavyAction!(req, res, (passed?: unknown) => {
      if (passed && passed !== 'route' && passed !== 'router') next(passed);
      else res.setHeader(KIND, 'next').end(passed ?? 'route');
    });
  };
}

function restoreRequest(req: Request, { request, bodyHeaders }: Context, body: Buffer, maxBodyBytes: number) {
  restore(req, request);
  // Whether the client has this answer already is for the service to say, as it sends it.
  Object.defineProperty(req, 'fresh', { value: false });
  if (!bodyHeaders) return;
  Object.assign(req, {
    [BODY]: new Body([body], bodyHeaders.contentType, bodyHeaders.compression, maxBodyBytes),
  });
}

/** The last step of answering is left to the service, whose app has the settings for JSON. */
function prepareResponse(res: Response, { locals }: Context, cursor: unknown): void {
  restore(res.locals, locals);
  res.json = (value) => res.setHeader(KIND, 'json').end(JSON.stringify(value));
  Object.assign(res, { [RUNNER]: workerRunner(cursor), sendDate: false });
  res.once('close', () => setImmediate(collectGarbage));
}

function sendFailure(statuses: ErrorStatuses): ErrorRequestHandler {
  return (error: unknown, _req, res, next) => {
    if (res.headersSent) return next(error);
    const refusal = refusalOf(error, statuses);
    const failure: Failure = refusal ? { refusal } : { trace: traceOf(error) };
    res.removeHeader('Content-Length');
    res.status(200).setHeader(KIND, 'error').end(JSON.stringify(failure));
  };
}

let heapWhenClean = 0;

/** Left to itself, V8 would keep one large request's garbage while the next one adds to it. */
function collectGarbage(): void {
  if (getHeapStatistics().used_heap_size < heapWhenClean + COLLECT_PAST_BYTES) return;
  globalThis.gc!();
  heapWhenClean = getHeapStatistics().used_heap_size;
}
