import express from 'express';
import { createServer } from 'node:http';
import { Socket } from 'node:net';
import { json } from 'node:stream/consumers';
import { getHeapStatistics } from 'node:v8';
import { Worker as Thread } from 'node:worker_threads';
import { mountRoutes } from '../../../routes';
import { type Host, setHost } from '../../../routes/support/host';
import { problemHandler } from '../../../routes/support/problem';
import { compressionOf, decompress, lengthOf, readChunks, tooLarge } from '../bodies';
import { ruleSetsOf } from '../rule-sets';
import { traceOf } from '../trace';
import { FAULT, PIPE_FD, PLACE, type WorkerSettings } from './protocol';

/* The program of a worker process: the service's own routers, with all the time that they need. */

const COLLECT_PAST_BYTES = 48 * 2 ** 20;

function workerHost({ maxBodyBytes }: WorkerSettings): Host {
  // A new buffer for each piece would keep the collector busy. Its pages cost nothing until they are used.
  const scratch = new Uint8Array(2 ** 23);
  return {
    admit(req, _res, next) {
      readChunks(req)
        .then((chunks) => {
          req.body = decompress(Buffer.concat(chunks), compressionOf(req), maxBodyBytes);
          next(req.body ? undefined : tooLarge(maxBodyBytes));
        })
        .catch(next);
    },
    sendPieces(res, start, pieceAt) {
      const place = res.req.get(PLACE);
      const { chunks, next } = pieceAt(place ? (JSON.parse(place) as typeof start) : start, scratch);
      if (next) res.setHeader(PLACE, JSON.stringify(next));
      res.setHeader('Content-Length', lengthOf(chunks));
      for (const chunk of chunks) res.write(chunk);
      res.end();
    },
  };
}

let heapWhenClean = 0;

/** Left to itself, V8 would keep one large request's garbage while the next one adds to it. */
function collectGarbage(): void {
  if (getHeapStatistics().used_heap_size < heapWhenClean + COLLECT_PAST_BYTES) return;
  globalThis.gc!();
  heapWhenClean = getHeapStatistics().used_heap_size;
}

function serve(settings: WorkerSettings): void {
  new Thread(require.resolve('./watchdog'), { workerData: settings.workerMemoryMb }).unref();
  const host = workerHost(settings);
  const app = express().disable('etag');
  app.use((_req, res, next) => {
    setHost(res, host);
    res.once('close', () => setImmediate(collectGarbage));
    next();
  });
  mountRoutes(app, ruleSetsOf(settings.ruleFiles));
  app.use(problemHandler((error, res) => res.setHeader(FAULT, encodeURI(JSON.stringify(traceOf(error))))));

  const pipe = new Socket({ fd: PIPE_FD }).on('close', () => process.exit());
  createServer({ keepAliveTimeout: 0, maxHeaderSize: 2 ** 20 }, app).emit('connection', pipe);
  process.stdout.write('ready\n');
}

// A terminal or a service manager signals the whole group, and the service decides when its work ends.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => {});
void json(process.stdin).then((settings) => serve(settings as WorkerSettings));
