import type { EventEmitter } from 'node:events';
import type { IncomingMessage } from 'node:http';
import { LimitExceededError, ThinrouteError } from '../../errors';
import { FULL_HEAP_MB, OUTSIDE_HEAP_MB, SPARE_MEMORY } from '../resources';
import type { RuleFile } from '../rule-folder';
import type { AppSettings } from '../settings';
import { type Job, JobQueue } from './job-queue';
import { OUT_OF_MEMORY, type Task } from './protocol';
import { WorkerGroup } from './worker-group';
import { startWorkerProcess, type Worker, type WorkerEnded } from './worker-process';

/*
 * Jobs go to the workers first come, first served. A job that would start too late to finish is refused.
 *
 * So that short work never waits behind long work, a job that has to wait is first tried on a spare worker.
 * If it outstays the trial, that spare is killed and the job keeps its place in the queue. Only a cheap job
 * may take the last idle spare, so one is free while the other tries a long job or restarts.
 */

// Far more than a short job needs, because its code may be cold and the processors are busy.
const TRIAL_MS = 400;
const CHEAP_COST = 50;
// Stopping a job costs a process, so one that will be over sooner than that could start may finish.
const RESTART_MS = 500;
const HANG_UP_GRACE_MS = 100;
const IDLE_MS = 60_000;

type PoolSettings = Pick<
  AppSettings,
  'workers' | 'spares' | 'workerMemoryMb' | 'maxBodyBytes' | 'maxQueue' | 'deadlineMs'
>;

interface Listeners {
  onFailedStart(this: void, reason: WorkerEnded): void;
  onCrash(this: void, reason: WorkerEnded): void;
  /** A job has got a worker for the first time. */
  onStart(waitedMs: number): void;
}

/** The response that waits for a job. */
type Client = EventEmitter & { destroyed: boolean };

export class Pool {
  readonly workers: WorkerGroup;
  readonly spares: WorkerGroup;
  private readonly jobs: JobQueue;
  private staysWarm = false;
  private idleTimer: NodeJS.Timeout | undefined;

  constructor(
    private readonly settings: PoolSettings,
    ruleFiles: RuleFile[],
    private readonly listeners: Listeners,
    startWorker = startWorkerProcess,
  ) {
    const { workers, spares, maxBodyBytes, workerMemoryMb: heapMb, deadlineMs } = settings;
    const { onFailedStart, onCrash } = listeners;
    const onChange = () => this.assign();
    // Workers run at a lower priority than the main thread and the spares, which keeps short requests quick.
    const forWorkers = { maxBodyBytes, ruleFiles, heapMb, totalMb: heapMb + OUTSIDE_HEAP_MB, niceness: 10 };
    const forSpares = {
      ...forWorkers,
      ...SPARE_MEMORY,
      heapMb: Math.min(heapMb, SPARE_MEMORY.heapMb),
      niceness: 1,
    };
    this.workers = new WorkerGroup(workers, forWorkers, startWorker, { onChange, onFailedStart, onCrash });
    this.spares = new WorkerGroup(spares, forSpares, startWorker, { onChange, onFailedStart });
    this.jobs = new JobQueue(deadlineMs);
  }

  /** Jobs that are running or waiting. */
  get pending(): number {
    return this.jobs.size;
  }

  /**
   * Runs a job. The worker stays reserved until `read` resolves. The job is stopped at the deadline, or if
   * `client` hangs up.
   */
  async run<T>(task: Task, client: Client, read: (answer: IncomingMessage) => Promise<T>): Promise<T> {
    const { deadlineMs } = this.settings;
    if (client.destroyed) throw hungUp();
    let job!: Job;
    const result = new Promise<T>((resolve, reject) => {
      job = { task, arrivedAt: performance.now(), read: (answer) => read(answer).then(resolve), reject };
    });
    const timers = [
      // A job that is still behind others by now is refused, even if nothing else happens in the meantime.
      setTimeout(() => this.assign(), 0.9 * deadlineMs + 2),
      setTimeout(() => this.expire(job), deadlineMs),
    ];
    const onHangUp = () => timers.push(setTimeout(() => this.stop(job, hungUp()), this.graceMs(job)));
    client.once('close', onHangUp);
    job.isBehindOthers = this.jobs.size >= this.workers.size;
    this.enqueue(job);
    try {
      return await result;
    } finally {
      client.off('close', onHangUp);
      timers.forEach(clearTimeout);
    }
  }

  /** Starts every worker now and keeps it, so that no request waits for one to load. */
  warmUp(): void {
    this.staysWarm = true;
    this.assign();
  }

  /** Every job that starts from now on has these files. */
  useRuleFiles(ruleFiles: RuleFile[]): void {
    for (const group of [this.workers, this.spares]) group.renew({ ruleFiles });
    this.assign();
  }

  /** Fails the jobs that are left, and resolves when every worker has gone. A later job starts new ones. */
  async close(): Promise<void> {
    this.staysWarm = false;
    for (const job of this.jobs) job.reject(new ThinrouteError('shutting_down', 'the app was closed'));
    this.jobs.clear();
    await Promise.all([this.workers.close(), this.spares.close()]);
  }

  private enqueue(job: Job): void {
    const { jobs, workers, spares } = this;
    jobs.add(job);
    this.assign();
    if (job.running || job.task.isResumed) return;
    const queued = [...jobs].filter(({ running }) => running?.group !== spares).length;
    if (queued > workers.size + this.settings.maxQueue) this.refuse(job, 'the queue is full');
    // The margin keeps a poor estimate from turning into a late refusal.
    else if (queued > workers.size && jobs.expectedWaitMs(job, workers) > 0.8 * jobs.longestWaitMs(job))
      this.refuse(job, 'the wait would be too long');
  }

  private assign(): void {
    const { workers, spares, jobs } = this;
    for (const job of jobs.waiting()) {
      const isLate = performance.now() - job.arrivedAt > jobs.longestWaitMs(job);
      const mayBeRefused = !job.task.isResumed && (job.isBehindOthers || workers.cannotStart);
      if (isLate && mayBeRefused) this.refuse(job, 'the wait was too long');
      else if (workers.idle > 0) void this.perform(job, workers);
    }
    for (const job of spares.idle > 0 ? jobs.maybeShort() : [])
      if (spares.idle >= (job.task.cost > CHEAP_COST ? spares.size : 1)) void this.perform(job, spares);

    workers.growTo(this.staysWarm ? Infinity : jobs.size);
    spares.growTo(this.staysWarm || jobs.size >= workers.size ? Infinity : 0);
    clearTimeout(this.idleTimer);
    if (jobs.size === 0 && !this.staysWarm)
      this.idleTimer = setTimeout(() => void this.close(), IDLE_MS).unref();
  }

  private async perform(job: Job, group: WorkerGroup): Promise<void> {
    const [worker, since] = [group.take()!, performance.now()];
    job.running = { worker, group, since };
    if (!job.wasTried) this.listeners.onStart(since - job.arrivedAt);
    let isOnTrial = group === this.spares;
    // This waits one more turn of the event loop, in case the answer came while this process was held up.
    const endTrial = () => setImmediate(() => isOnTrial && group.kill(worker));
    const trialTimer = isOnTrial ? setTimeout(endTrial, TRIAL_MS) : undefined;
    try {
      const answer = await worker.ask(job.task).finally(() => clearTimeout(trialTimer));
      isOnTrial = false;
      await job.read(answer);
    } catch {
      return this.recover(job, worker, isOnTrial);
    }
    this.jobs.history.noteDuration(job.task, performance.now() - since);
    this.jobs.delete(job);
    group.giveBack(worker);
  }

  private async recover(job: Job, worker: Worker, wasOnTrial: boolean): Promise<void> {
    // A broken exchange leaves the pipe in no known state.
    worker.kill();
    const reason = await worker.ended;
    if (!this.jobs.has(job)) return;
    if (!wasOnTrial) return this.stop(job, this.problemFor(reason));
    this.jobs.history.noteFailedTrial(job.task);
    this.enqueue(Object.assign(job, { running: undefined, wasTried: true }));
  }

  private graceMs({ running, task }: Job): number {
    const usual = this.jobs.history.usualMs(task);
    return running ? Math.max(HANG_UP_GRACE_MS, usual < RESTART_MS ? 2 * usual : 0) : 0;
  }

  private expire(job: Job): void {
    if (job.running) this.jobs.history.noteDuration(job.task, performance.now() - job.running.since);
    const message = `the work ran past the deadline of ${this.settings.deadlineMs} ms and was stopped`;
    this.stop(job, new ThinrouteError('deadline_exceeded', message));
  }

  private refuse(job: Job, why: string): void {
    const state = this.workers.cannotStart ? 'no worker can start' : 'every worker is busy';
    this.jobs.delete(job);
    job.reject(new ThinrouteError('overloaded', `${state} and ${why}`));
  }

  private stop(job: Job, reason: Error): void {
    job.reject(reason);
    if (this.jobs.delete(job)) job.running?.group.kill(job.running.worker);
    this.assign();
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
