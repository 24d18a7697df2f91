import express, { type ErrorRequestHandler, type RequestHandler } from 'express';
import { createServer } from 'node:http';
import { Socket } from 'node:net';
import { json } from 'node:stream/consumers';
import { getHeapStatistics } from 'node:v8';
import { Worker as Thread } from 'node:worker_threads';
import { mountRoutes } from '../../../routes';
import { Body, compressionOf, lengthOf } from '../../../routes/support/body';
import { RUNNER, type Runner } from '../../../routes/support/runner';
import { ThinrouteError } from '../../errors';
import { ruleSetsOf } from '../rule-folder';
import { traceOf } from '../trace';
import {
  CONTEXT,
  type Failure,
  KIND,
  MAX_HEADER_BYTES,
  NEXT,
  PIPE_FD,
  unpack,
  type WorkerSettings,
} from './protocol';
import { readChunks } from './read-chunks';

/* The program of a worker process: the service's own routers, behind a pipe. */

const COLLECT_PAST_BYTES = 48 * 2 ** 20;

// A new buffer for each page would keep the collector busy. This one costs nothing until it is used.
const scratch = new Uint8Array(2 ** 23);

/** Gives the action the request that the service saw. The last step of answering is left to the service. */
function restoreContext({ maxBodyBytes }: WorkerSettings): RequestHandler {
  return (req, res, next) => {
    const { headers, query, cursor } = unpack(req.get(CONTEXT)!);
    Object.defineProperties(req, {
      headers: { value: headers },
      query: { value: query },
      fresh: { value: false },
    });
    const runner: Runner = {
      readBody: async () =>
        new Body(await readChunks(req), req.get('content-type'), compressionOf(req), maxBodyBytes),
      sendPage(_res, pageAt) {
        const page = pageAt(cursor, scratch);
        if (page.next) res.setHeader(NEXT, JSON.stringify(page.next));
        res.setHeader('Content-Length', lengthOf(page.chunks));
        for (const chunk of page.chunks) res.write(chunk);
        res.end();
      },
    };
    res.json = (value) => res.setHeader(KIND, 'json').end(JSON.stringify(value));
    Object.assign(res, { [RUNNER]: runner, sendDate: false });
    res.once('close', () => setImmediate(collectGarbage));
    next();
  };
}

const sendFailure: ErrorRequestHandler = (error: unknown, _req, res, next) => {
  if (res.headersSent) return next(error);
  const failure: Failure =
    error instanceof ThinrouteError
      ? { code: error.code, message: error.message, errors: error.errors }
      : { trace: traceOf(error) };
  res.setHeader(KIND, 'error').end(JSON.stringify(failure));
};

let heapWhenClean = 0;

/** Left to itself, V8 would keep one large request's garbage while the next one adds to it. */
function collectGarbage(): void {
  if (getHeapStatistics().used_heap_size < heapWhenClean + COLLECT_PAST_BYTES) return;
  globalThis.gc!();
  heapWhenClean = getHeapStatistics().used_heap_size;
}

function serve(settings: WorkerSettings): void {
  new Thread(require.resolve('./watchdog'), { workerData: settings.totalMb }).unref();
  const app = express().disable('etag').disable('x-powered-by').use(restoreContext(settings));
  mountRoutes(app, ruleSetsOf(settings.ruleFiles));
  app.use(sendFailure);

  const pipe = new Socket({ fd: PIPE_FD }).on('close', () => process.exit());
  createServer({ keepAliveTimeout: 0, maxHeaderSize: MAX_HEADER_BYTES }, app).emit('connection', pipe);
  process.stdout.write('ready\n');
}

// A terminal or a service manager signals the whole group, and the service decides when its work ends.
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => {});
void json(process.stdin).then((settings) => serve(settings as WorkerSettings));
