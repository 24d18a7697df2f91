import { EventEmitter } from 'node:events';
import sinon from 'sinon';
import { Pool } from '../../src/service/workers/pool';
import { WorkerEnded } from '../../src/service/workers/worker-process';

export const START_MS = 200;

/** Gives each test of the suite a fake clock, and returns a function that advances it. */
export function useFakeClock() {
  let clock;
  beforeEach(() => {
    clock = sinon.useFakeTimers({ toNotFake: ['nextTick', 'queueMicrotask'], shouldClearNativeTimers: true });
  });
  afterEach(() => clock.restore());
  return (ms) => clock.tickAsync(ms);
}

/**
 * A pool whose workers are timers. A job takes its task's `ms`, and its response is the worker's settings. With
 * `isInPipe`, that response still arrives after the worker is killed. Each entry of `startErrors` makes one start
 * fail.
 */
export function fakePool(settings = {}, startErrors = []) {
  const workers = [];
  const startWorker = (workerSettings, onReady) => {
    let end, timer;
    const ended = new Promise((resolve) => (end = resolve));
    const worker = {
      ended,
      tasks: [],
      die(code) {
        clearTimeout(timer);
        end(new WorkerEnded(code));
      },
      hang: () => clearTimeout(timer),
      kill: () => worker.die('SIGKILL'),
      send: (task) =>
        new Promise((resolve, reject) => {
          worker.tasks.push(task);
          timer = setTimeout(() => resolve(workerSettings), task.ms);
          ended.then(task.isInPipe ? () => resolve(workerSettings) : reject);
        }),
    };
    if (startErrors.length > 0) worker.die(startErrors.shift());
    else timer = setTimeout(onReady, START_MS);
    workers.push(worker);
    return worker;
  };
  const listeners = { onFailedStart: sinon.spy(), onCrash: sinon.spy(), onStart: sinon.spy() };
  const defaults = { workers: 1, reserved: 0, workerMemoryMb: 640, maxQueue: 64, deadlineMs: 10_000 };
  const pool = new Pool({ ...defaults, data: 'old', ...settings }, listeners, startWorker);
  pool.warmUp();

  /** Returns a record that gets the job's `outcome` and the time that it took. */
  function run(ms, more = {}, read = async (response) => response) {
    const client = Object.assign(new EventEmitter(), { destroyed: false });
    const job = { client, outcome: 'pending' };
    const since = performance.now();
    const settle = (fields) => Object.assign(job, fields, { tookMs: performance.now() - since });
    pool.run({ cost: ms, ms, ...more }, client, read).then(
      (response) => settle({ outcome: 'done', response }),
      ({ code, message }) => settle({ outcome: code, message }),
    );
    return job;
  }
  return { pool, workers, listeners, run };
}
