import { writeSync } from 'node:fs';
import { workerData } from 'node:worker_threads';
import { OUT_OF_MEMORY, SERVICE_PID } from './protocol';

/* A thread of each worker, for the two things that a busy worker cannot notice itself. */

const mostBytes = (workerData as number) * 2 ** 20;
const service = Number(process.env[SERVICE_PID]);

function isOrphan(): boolean {
  try {
    // Windows never gives an orphan a new parent. There, this throws once the service has gone.
    process.kill(service, 0);
    return process.ppid !== service;
  } catch {
    return true;
  }
}

setInterval(() => {
  const isTooLarge = process.memoryUsage.rss() > mostBytes;
  if (isTooLarge) writeSync(2, OUT_OF_MEMORY);
  if (isTooLarge || isOrphan()) process.kill(process.pid, 'SIGKILL');
}, 25);
