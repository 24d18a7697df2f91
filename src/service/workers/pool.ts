import type { EventEmitter } from 'node:events';
import type { IncomingMessage } from 'node:http';
import { LimitExceededError, ThinrouteError } from '../../errors';
import type { AppSettings } from '../settings/core-settings';
import { FULL_HEAP_MB, OUTSIDE_HEAP_MB, SPARE_MEMORY } from '../settings/container-limits';
import { type Lane, laneFor, nextJob, placesFor, type Waiting } from './lanes';
import { OUT_OF_MEMORY, type Task, type WorkerSettings } from './protocol';
import { WorkerGroup } from './worker-group';
import type { StartWorker, Worker, WorkerEnded } from './worker-process';

/** A quick job that runs longer than this on a spare is stopped, and goes to the slow lane. */
const SPARE_MS = 1000;
/** Stopping a job costs a process, so one whose client has left gets this long to finish. */
const HANG_UP_GRACE_MS = 250;
const IDLE_MS = 60_000;

export type PoolSettings = Pick<
  AppSettings,
  | 'workers'
  | 'spares'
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
  /** A job has got a process for the first time. */
  onStart(waitedMs: number): void;
}

/** The response that waits for a job. */
type Client = EventEmitter & { destroyed: boolean };

interface Job extends Waiting {
  task: Task;
  state: JobState;
  deadline?: NodeJS.Timeout;
  /** Reads the worker's answer, and resolves the job. */
  read(answer: IncomingMessage): Promise<void>;
  reject(error: Error): void;
}

type JobState =
  | { name: 'waiting' }
  /** Once it is `answering`, the answer has begun to come, and the job can no longer be run again. */
  | { name: 'running' | 'answering'; worker: Worker; group: WorkerGroup }
  | { name: 'ended' };

/** Runs tasks on worker processes, within a deadline. It knows nothing of what they compute. */
export class Pool {
  readonly workers: WorkerGroup;
  readonly spares: WorkerGroup;
  /** Those that have not ended, oldest first. */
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
      spares,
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
    const forSpares = { ...forWorkers, ...SPARE_MEMORY, heapMb: Math.min(heapMb, SPARE_MEMORY.heapMb) };
    this.workers = new WorkerGroup(workers, forWorkers, startWorker, { onChange, onFailedStart, onCrash });
    this.spares = new WorkerGroup(spares, forSpares, startWorker, { onChange, onFailedStart });
  }

  /** Jobs that are running or waiting. */
  get pending(): number {
    return this.jobs.size;
  }

  /**
   * Runs a task. The worker stays reserved until `read` resolves. The job is stopped at the deadline, or if
   * `client` hangs up.
   */
  async run<T>(task: Task, client: Client, read: (answer: IncomingMessage) => Promise<T>): Promise<T> {
    if (client.destroyed) throw hungUp();
    let job!: Job;
    const result = new Promise<T>((resolve, reject) => {
      job = {
        task,
        lane: laneFor(task.cost),
        arrivedAt: performance.now(),
        isPage: task.cursor !== undefined,
        state: { name: 'waiting' },
        read: (answer) => read(answer).then(resolve),
        reject,
      };
    });
    let graceTimer: NodeJS.Timeout | undefined;
    const onHangUp = () => {
      const graceMs = job.state.name === 'waiting' ? 0 : HANG_UP_GRACE_MS;
      graceTimer = setTimeout(() => this.fail(job, hungUp()), graceMs);
    };
    client.once('close', onHangUp);
    this.enqueue(job);
    // A worker takes longer to start than a short deadline allows, so that wait does not count.
    void this.workers.started().then(() => this.startDeadline(job));
    try {
      return await result;
    } finally {
      client.off('close', onHangUp);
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
    this.spares.renew({ data });
    this.assign();
  }

  /** Fails the jobs that are left, and resolves when every worker has gone. A later job starts new ones. */
  async close(): Promise<void> {
    this.staysWarm = false;
    for (const job of this.jobs) {
      this.end(job);
      job.reject(new ThinrouteError('shutting_down', 'the app was closed'));
    }
    await Promise.all([this.workers.close(), this.spares.close()]);
  }

  private enqueue(job: Job): void {
    if (!job.isPage && !this.hasRoomFor(job)) return this.refuse(job, 'the queue is full');
    job.state = { name: 'waiting' };
    this.jobs.add(job);
    this.assign();
  }

  private hasRoomFor(job: Job): boolean {
    const { lane } = job;
    const inLane = [...this.waiting().filter((other) => other.lane === lane), job];
    // Processes that are idle or yet to start are about to take as many jobs off the lane.
    const free = this.workers.notBusy + (lane === 'quick' ? this.spares.notBusy : 0);
    const costs = inLane.slice(free).map(({ task }) => task.cost);
    return placesFor(lane, costs) <= this.settings.maxQueue;
  }

  private startDeadline(job: Job): void {
    if (job.state.name === 'ended') return;
    job.deadline ??= setTimeout(() => this.expire(job), this.settings.deadlineMs);
  }

  private waiting(): Job[] {
    return [...this.jobs].filter(({ state }) => state.name === 'waiting');
  }

  private assign(): void {
    const { workers, spares, jobs } = this;
    this.fill(workers, ['quick', 'slow']);
    this.fill(spares, ['quick']);

    workers.growTo(this.staysWarm ? Infinity : jobs.size);
    spares.growTo(this.staysWarm || jobs.size >= workers.size ? Infinity : 0);
    clearTimeout(this.idleTimer);
    if (jobs.size === 0 && !this.staysWarm)
      this.idleTimer = setTimeout(() => void this.close(), IDLE_MS).unref();
  }

  private fill(group: WorkerGroup, lanes: Lane[]): void {
    const { deadlineMs } = this.settings;
    while (group.idle > 0) {
      const job = nextJob(this.waiting(), { lanes, now: performance.now(), deadlineMs });
      if (!job) return;
      void this.perform(job, group);
    }
  }

  private async perform(job: Job, group: WorkerGroup): Promise<void> {
    const worker = group.take()!;
    const hasWorker = () => 'worker' in job.state && job.state.worker === worker;
    job.state = { name: 'running', worker, group };
    this.startDeadline(job);
    const isFirstRun = job.lane === laneFor(job.task.cost);
    if (isFirstRun) this.listeners.onStart(performance.now() - job.arrivedAt);

    const spareTimer =
      group === this.spares ? setTimeout(() => this.moveToSlowLane(job), SPARE_MS) : undefined;
    try {
      const answer = await worker.ask(job.task).finally(() => clearTimeout(spareTimer));
      // The job may have been stopped while its response was on the way.
      if (!hasWorker()) return;
      job.state = { name: 'answering', worker, group };
      await job.read(answer);
    } catch {
      // A broken exchange leaves the pipe in no known state.
      worker.kill();
      const reason = await worker.ended;
      if (hasWorker()) this.recover(job, reason);
      return;
    }
    this.end(job);
    group.giveBack(worker);
  }

  /** A spare has little memory, so its end says nothing of the job. */
  private recover(job: Job, reason: WorkerEnded): void {
    const { state } = job;
    if (state.name === 'running' && state.group === this.spares) this.moveToSlowLane(job);
    else this.fail(job, this.problemFor(reason));
  }

  private moveToSlowLane(job: Job): void {
    if (job.state.name !== 'running') return;
    this.spares.kill(job.state.worker);
    job.lane = 'slow';
    this.enqueue(job);
  }

  private expire(job: Job): void {
    if (job.state.name === 'waiting') return this.refuse(job, 'the wait was too long');
    const message = `the work ran past the deadline of ${this.settings.deadlineMs} ms and was stopped`;
    this.fail(job, new ThinrouteError('deadline_exceeded', message));
  }

  private refuse(job: Job, why: string): void {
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

  /** With a full-sized heap, running out is the request's doing. With less, it is the service's. */
  private problemFor({ code }: WorkerEnded): ThinrouteError {
    const { workerMemoryMb } = this.settings;
    if (code !== OUT_OF_MEMORY)
      return new ThinrouteError('internal_error', 'the request could not be completed');
    const message = `the work ran past the limit of ${workerMemoryMb} MB of memory and was stopped`;
    return workerMemoryMb < FULL_HEAP_MB
      ? new ThinrouteError('internal_error', message)
      : new LimitExceededError(message);
  }
}

function hungUp(): ThinrouteError {
  return new ThinrouteError('deadline_exceeded', 'the client hung up');
}
