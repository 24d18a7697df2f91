import { writeSync } from 'node:fs';
import { workerData } from 'node:worker_threads';
import { OUT_OF_MEMORY, SERVICE_PID } from './protocol';

/*
 * A thread in each worker. It kills the worker if that uses too much memory or if the service has exited, neither of
 * which a busy worker can notice itself.
 */

const maxBytes = (workerData as number) * 2 ** 20;
const servicePid = Number(process.env[SERVICE_PID]);

function isOrphan(): boolean {
  try {
    // Windows never gives an orphan a new parent. There, this throws once the service has exited.
    process.kill(servicePid, 0);
    return process.ppid !== servicePid;
  } catch {
    return true;
  }
}

setInterval(() => {
  const isTooLarge = process.memoryUsage.rss() > maxBytes;
  if (isTooLarge) writeSync(2, OUT_OF_MEMORY);
  if (isTooLarge || isOrphan()) process.kill(process.pid, 'SIGKILL');
}, 25);
