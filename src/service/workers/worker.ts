import { createServer } from 'node:http';
import { Socket } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { deserialize } from 'node:v8';
import { Worker as Thread } from 'node:worker_threads';
import { createLogger } from '../monitoring/log';
import { endpointsOf } from '../operations/endpoints';
import { resourceMounts } from '../resources/mounts';
import { startDependencies } from '../start';
import { loadDefinition } from './load-definition';
import { PIPE_FD, type WorkerSettings } from './protocol';
import { workerApp } from './worker-app';

/* The entry point of a worker process. Its argument is the file that exports the service. */

async function main(): Promise<void> {
  // A terminal or a service manager signals the whole process group, but the main process decides when a worker
  // stops.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => {});
  const settings = deserialize(await buffer(process.stdin)) as WorkerSettings;
  new Thread(require.resolve('./watchdog'), { workerData: settings.totalMb }).unref();

  const definition = await loadDefinition(process.argv[2]);
  // The main process passes these lines on to its own output.
  const logger = createLogger(settings, process.stdout);
  const dependencies = await startDependencies(definition, { log: logger, isWorker: true });
  const endpoints = endpointsOf(resourceMounts(definition.resources, dependencies, () => settings.data));
  const app = workerApp(endpoints, settings, logger);

  const pipe = new Socket({ fd: PIPE_FD }).on('close', () => process.exit());
  createServer({ keepAliveTimeout: 0 }, app).emit('connection', pipe);
  pipe.write('\n');
}

main().catch((error: unknown) => {
  // The main process logs this as the reason. A connection that `start` has opened would keep the process alive.
  console.error((error as Error | undefined)?.stack ?? String(error));
  process.exit(1);
});
