import type { EventEmitter } from 'node:events';
import type { IncomingMessage } from 'node:http';
import { LimitExceededError, ThinrouteError } from '../../errors';
import type { AppSettings } from '../settings/core-settings';
import { FULL_HEAP_MB, OUTSIDE_HEAP_MB, RESERVED_WORKER_MEMORY } from '../settings/container-limits';
import { capacityUsedBy, queueFor, nextJob, type Queue, type WaitingJob } from './queues';
import { OUT_OF_MEMORY, type Task, type WorkerSettings } from './protocol';
import { WorkerGroup } from './worker-group';
import type { StartWorker, Worker, WorkerEnded } from './worker-process';

/** A quick job that runs longer than this on a reserved worker is stopped and moved to the slow queue. */
const RESERVED_WORKER_TIMEOUT_MS = 1000;
/** Stopping a job kills its worker, so a job whose client has disconnected gets this long to finish. */
const DISCONNECT_GRACE_MS = 250;
const IDLE_MS = 60_000;

export type PoolSettings = Pick<
  AppSettings,
  | 'workers'
  | 'reserved'
  | 'workerMemoryMb'
  | 'maxBodyBytes'
  | 'maxQueue'
  | 'deadlineMs'
  | 'logLevel'
  | 'logErrorMessages'
> &
  Pick<WorkerSettings, 'data'>;

interface Listeners {
  onFailedStart(this: void, reason: WorkerEnded): void;
  onCrash(this: void, reason: WorkerEnded): void;
  /** Called when a job is first assigned to a worker. */
  onStart(waitedMs: number): void;
}

/** The response that waits for a job. */
type Client = EventEmitter & { destroyed: boolean };

interface Job extends WaitingJob {
  task: Task;
  state: JobState;
  deadline?: NodeJS.Timeout;
  /** Reads the worker's response, and resolves the job. */
  read(response: IncomingMessage): Promise<void>;
  reject(error: Error): void;
}

type JobState =
  | { name: 'waiting' }
  /** In the state `responding`, the worker's response has started to arrive, so the job cannot be run again. */
  | { name: 'running' | 'responding'; worker: Worker; group: WorkerGroup }
  | { name: 'ended' };

/** Runs tasks on worker processes, within a deadline. It knows nothing of what they compute. */
export class Pool {
  readonly workers: WorkerGroup;
  /** Extra workers with little memory, which are reserved for short jobs. */
  readonly reserved: WorkerGroup;
  /** The jobs that have not ended, oldest first. */
  private readonly jobs = new Set<Job>();
  private staysWarm = false;
  private idleTimer: NodeJS.Timeout | undefined;

  constructor(
    private readonly settings: PoolSettings,
    private readonly listeners: Listeners,
    startWorker: StartWorker,
  ) {
    const {
      workers,
      reserved,
      maxBodyBytes,
      workerMemoryMb: heapMb,
      data,
      logLevel,
      logErrorMessages,
    } = settings;
    const { onFailedStart, onCrash } = listeners;
    const onChange = () => this.assign();
    const forWorkers = {
      maxBodyBytes,
      data,
      logLevel,
      logErrorMessages,
      heapMb,
      totalMb: heapMb + OUTSIDE_HEAP_MB,
    };
    const forReserved = {
      ...forWorkers,
      ...RESERVED_WORKER_MEMORY,
      heapMb: Math.min(heapMb, RESERVED_WORKER_MEMORY.heapMb),
    };
    this.workers = new WorkerGroup(workers, forWorkers, startWorker, { onChange, onFailedStart, onCrash });
    this.reserved = new WorkerGroup(reserved, forReserved, startWorker, { onChange, onFailedStart });
  }

  /** Jobs that are running or waiting. */
  get pending(): number {
    return this.jobs.size;
  }

  /**
   * Runs a task. The worker stays busy until `read` resolves. The job is stopped at the deadline, or if `client`
   * disconnects.
   */
  async run<T>(task: Task, client: Client, read: (response: IncomingMessage) => Promise<T>): Promise<T> {
    if (client.destroyed) throw clientDisconnected();
    let job!: Job;
    const result = new Promise<T>((resolve, reject) => {
      job = {
        task,
        queue: queueFor(task.cost),
        arrivedAt: performance.now(),
        isPage: task.cursor !== undefined,
        state: { name: 'waiting' },
        read: (response) => read(response).then(resolve),
        reject,
      };
    });
    let graceTimer: NodeJS.Timeout | undefined;
    const onDisconnect = () => {
      const graceMs = job.state.name === 'waiting' ? 0 : DISCONNECT_GRACE_MS;
      graceTimer = setTimeout(() => this.fail(job, clientDisconnected()), graceMs);
    };
    client.once('close', onDisconnect);
    this.enqueue(job);
    // A worker's startup can take longer than a short deadline, so it does not count against the deadline.
    void this.workers.started().then(() => this.startDeadline(job));
    try {
      return await result;
    } finally {
      client.off('close', onDisconnect);
      clearTimeout(graceTimer);
    }
  }

  /** Starts every worker now and keeps it, so that no request waits for one to load. */
  warmUp(): void {
    this.staysWarm = true;
    this.assign();
  }

  /** Every job that starts from now on has this data. */
  useData(data: WorkerSettings['data']): void {
    this.workers.renew({ data });
    this.reserved.renew({ data });
    this.assign();
  }

  /** Fails the remaining jobs, and resolves when every worker has exited. A later job starts new workers. */
  async close(): Promise<void> {
    this.staysWarm = false;
    for (const job of this.jobs) {
      this.end(job);
      job.reject(new ThinrouteError('shutting_down', 'the app was closed'));
    }
    await Promise.all([this.workers.close(), this.reserved.close()]);
  }

  private enqueue(job: Job): void {
    if (!job.isPage && !this.hasRoomFor(job)) return this.failAsOverloaded(job, 'the queue is full');
    job.state = { name: 'waiting' };
    this.jobs.add(job);
    this.assign();
  }

  private hasRoomFor(job: Job): boolean {
    const { queue } = job;
    const inQueue = [...this.waiting().filter((other) => other.queue === queue), job];
    // Each worker that is idle or yet to start is about to take one job from the queue.
    const free = this.workers.notBusy + (queue === 'quick' ? this.reserved.notBusy : 0);
    const costs = inQueue.slice(free).map(({ task }) => task.cost);
    return capacityUsedBy(queue, costs) <= this.settings.maxQueue;
  }

  private startDeadline(job: Job): void {
    if (job.state.name === 'ended') return;
    job.deadline ??= setTimeout(() => this.expire(job), this.settings.deadlineMs);
  }

  private waiting(): Job[] {
    return [...this.jobs].filter(({ state }) => state.name === 'waiting');
  }

  private assign(): void {
    const { workers, reserved, jobs } = this;
    this.fill(workers, ['quick', 'slow']);
    this.fill(reserved, ['quick']);

    workers.growTo(this.staysWarm ? Infinity : jobs.size);
    reserved.growTo(this.staysWarm || jobs.size >= workers.size ? Infinity : 0);
    clearTimeout(this.idleTimer);
    if (jobs.size === 0 && !this.staysWarm)
      this.idleTimer = setTimeout(() => void this.close(), IDLE_MS).unref();
  }

  private fill(group: WorkerGroup, queues: Queue[]): void {
    const { deadlineMs } = this.settings;
    while (group.idle > 0) {
      const job = nextJob(this.waiting(), { queues, now: performance.now(), deadlineMs });
      if (!job) return;
      void this.perform(job, group);
    }
  }

  private async perform(job: Job, group: WorkerGroup): Promise<void> {
    const worker = group.take()!;
    const hasWorker = () => 'worker' in job.state && job.state.worker === worker;
    job.state = { name: 'running', worker, group };
    this.startDeadline(job);
    const isFirstRun = job.queue === queueFor(job.task.cost);
    if (isFirstRun) this.listeners.onStart(performance.now() - job.arrivedAt);

    const reservedTimer =
      group === this.reserved
        ? setTimeout(() => this.moveToSlowQueue(job), RESERVED_WORKER_TIMEOUT_MS)
        : undefined;
    try {
      const response = await worker.send(job.task).finally(() => clearTimeout(reservedTimer));
      // The job may have been stopped while its response was on the way.
      if (!hasWorker()) return;
      job.state = { name: 'responding', worker, group };
      await job.read(response);
    } catch {
      // After a failed request, the state of the pipe is unknown.
      worker.kill();
      const reason = await worker.ended;
      if (hasWorker()) this.recover(job, reason);
      return;
    }
    this.end(job);
    group.release(worker);
  }

  /** Handles a worker's death. A reserved worker has little memory, so its death says nothing about the job. */
  private recover(job: Job, reason: WorkerEnded): void {
    const { state } = job;
    const isReserved = 'group' in state && state.group === this.reserved;
    if (!isReserved) this.fail(job, this.errorFor(reason));
    else if (state.name === 'running') this.moveToSlowQueue(job);
    else this.failAsOverloaded(job, 'a reserved one ended while it sent the response');
  }

  private moveToSlowQueue(job: Job): void {
    if (job.state.name !== 'running') return;
    this.reserved.kill(job.state.worker);
    job.queue = 'slow';
    this.enqueue(job);
  }

  private expire(job: Job): void {
    if (job.state.name === 'waiting') return this.failAsOverloaded(job, 'the wait was too long');
    const message = `the work ran past the deadline of ${this.settings.deadlineMs} ms and was stopped`;
    this.fail(job, new ThinrouteError('deadline_exceeded', message));
  }

  private failAsOverloaded(job: Job, why: string): void {
    const state = this.workers.cannotStart ? 'no worker can start' : 'every worker is busy';
    this.fail(job, new ThinrouteError('overloaded', `${state} and ${why}`));
  }

  private fail(job: Job, reason: Error): void {
    const { state } = job;
    if ('worker' in state) state.group.kill(state.worker);
    this.end(job);
    job.reject(reason);
    this.assign();
  }

  private end(job: Job): void {
    job.state = { name: 'ended' };
    clearTimeout(job.deadline);
    this.jobs.delete(job);
  }

  /** Running out of a full-sized heap is blamed on the request (422), and of a smaller one on the service (500). */
  private errorFor({ code }: WorkerEnded): ThinrouteError {
    const { workerMemoryMb } = this.settings;
    if (code !== OUT_OF_MEMORY)
      return new ThinrouteError('internal_error', 'the request could not be completed');
    const message = `the work ran past the limit of ${workerMemoryMb} MB of memory and was stopped`;
    return workerMemoryMb < FULL_HEAP_MB
      ? new ThinrouteError('internal_error', message)
      : new LimitExceededError(message);
  }
}

function clientDisconnected(): ThinrouteError {
  return new ThinrouteError('deadline_exceeded', 'the client hung up');
}
