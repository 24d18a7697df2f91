import type { Definition } from '../definition';
import { waitAtMost } from '../real-time';
import type { Log } from './log';

const READY_MS = 2000;

/** Asks the definition's `ready`, and logs why if the service is not. */
export function readinessCheck({ ready }: Definition, dependencies: object, { logger, traceOf }: Log) {
  return async (): Promise<boolean> => {
    if (!ready) return true;
    let failure: object | undefined = { reason: `it took over ${READY_MS} ms` };
    const ask = async () => {
      const result = await ready(dependencies);
      failure = result === false ? { reason: 'it gave false' } : undefined;
    };
    await waitAtMost(READY_MS, ask()).catch((error: unknown) => (failure = { error: traceOf(error) }));
    if (failure) logger.warn(failure, 'ready() failed');
    return failure === undefined;
  };
}
