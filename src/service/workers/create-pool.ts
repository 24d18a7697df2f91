import type { Definition } from '../definition';
import type { Log } from '../monitoring/log';
import type { Metrics } from '../monitoring/metrics';
import { Pool, type PoolSettings } from './pool';
import { WorkerProcess } from './worker-process';

/** A pool of processes that load this service, and that report to its log and its metrics. */
export function createPool(definition: Definition, settings: PoolSettings, log: Log, metrics: Metrics): Pool {
  const { logger, output, traceOf } = log;
  return new Pool(
    settings,
    {
      onCrash: (error) => logger.error({ error: traceOf(error) }, 'unexpected error'),
      onFailedStart({ code, startError }) {
        // A signal to the whole process group can kill a new worker before it has set its handlers.
        if (code === 'SIGTERM' || code === 'SIGINT') return;
        logger.error({ code, reason: startError }, 'a worker could not start');
      },
      onStart: (waitedMs) => metrics.observeWait(waitedMs / 1000),
    },
    (workerSettings, onReady) =>
      new WorkerProcess(definition.file!, workerSettings, {
        onReady,
        onOutput: (line) => output.write(line),
        // thinroute's own actions print nothing, so their stderr can only be a crash report, which may quote a
        // request.
        onErrorOutput: (bytes) => definition.isSelfContained || process.stderr.write(bytes),
      }),
  );
}
