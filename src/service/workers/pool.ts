import type { IncomingMessage, ServerResponse } from 'node:http';
import { LimitExceededError, ThinrouteError } from '../../errors';
import { type AppSettings, DEFAULT_WORKER_MEMORY_MB } from '../settings';
import { OUT_OF_MEMORY, type Task, type WorkerSettings } from './protocol';
import { WorkerGroup } from './worker-group';
import type { WorkerEnded, WorkerProcess } from './worker-process';

/*
 * Jobs go to the workers first come, first served. So that short work never waits behind long work, a job
 * that has to wait is first tried on a spare worker. If it outstays the trial, that spare is ended and the
 * job keeps its place in the queue. Only a cheap job may take the last idle spare, so one is free
 * while the other tries a long job or restarts.
 */

const SPARES = 2;
const SPARE_MEMORY_MB = 128;
// Far more than a short job needs, because its code may be cold and the processors are busy.
const TRIAL_MS = 400;
const CHEAP_COST = 50;
// A failed trial costs a process. So for this long, jobs of its route that cost as much or more get none.
const NO_TRIAL_MS = 10_000;
// Stopping a job costs a process too, and most pages of a stream finish sooner than one would start.
const HANG_UP_GRACE_MS = 100;
const IDLE_MS = 60_000;

interface Job {
  task: Task;
  /** Takes the answer off the worker, and resolves the job. */
  read(answer: IncomingMessage): Promise<void>;
  reject(error: Error): void;
  running?: { worker: WorkerProcess; group: WorkerGroup };
  wasTried?: boolean;
}

export class Pool {
  /** Running and waiting, in the order that they came. */
  private readonly jobs = new Set<Job>();
  private readonly workers: WorkerGroup;
  private readonly spares: WorkerGroup;
  private readonly failedTrials = new Map<string, { cost: number; at: number }>();
  private staysWarm = false;
  private idleTimer: NodeJS.Timeout | undefined;

  constructor(
    private readonly settings: AppSettings & Pick<WorkerSettings, 'ruleFiles'>,
    onError: (error: unknown) => void,
  ) {
    const { workers, maxBodyBytes, workerMemoryMb, ruleFiles } = settings;
    const group = (size: number, memoryMb: number, niceness: number) =>
      new WorkerGroup(
        size,
        { maxBodyBytes, workerMemoryMb: memoryMb, ruleFiles, niceness },
        { onChange: () => this.assign(), onError },
      );
    // The main thread and the spares win the processor, which keeps short requests quick.
    this.workers = group(workers, workerMemoryMb, 10);
    this.spares = group(workers && SPARES, Math.min(workerMemoryMb, SPARE_MEMORY_MB), 1);
  }

  /** Jobs that are running or waiting. */
  get pending(): number {
    return this.jobs.size;
  }

  /** `read` has the worker until it resolves. The job is stopped at the deadline, or if `client` hangs up. */
  run<T>(task: Task, client: ServerResponse, read: (answer: IncomingMessage) => Promise<T>): Promise<T> {
    const { deadlineMs } = this.settings;
    const timers: NodeJS.Timeout[] = [];
    let onHangUp: () => void;
    return new Promise<T>((resolve, reject) => {
      const job: Job = { task, read: (answer) => read(answer).then(resolve), reject };
      const stopIn = (ms: number, reason: string) =>
        timers.push(setTimeout(() => this.stop(job, new ThinrouteError('deadline_exceeded', reason)), ms));
      stopIn(deadlineMs, `the work ran past the deadline of ${deadlineMs} ms and was stopped`);
      onHangUp = () => stopIn(job.running ? HANG_UP_GRACE_MS : 0, 'the client hung up');
      client.once('close', onHangUp);
      if (client.destroyed) onHangUp();
      else this.enqueue(job);
    }).finally(() => {
      client.off('close', onHangUp);
      timers.forEach(clearTimeout);
    });
  }

  /** Starts every worker now and keeps it, so that no request waits for one to load. */
  warmUp(): void {
    this.staysWarm = true;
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
    const { workers, maxQueue } = this.settings;
    this.jobs.add(job);
    this.assign();
    const queued = [...this.jobs].filter(({ running }) => running?.group !== this.spares);
    // Refusing a later page would cut its stream off.
    if (job.running || job.task.context.cursor || queued.length <= workers + maxQueue) return;
    this.stop(job, new ThinrouteError('overloaded', 'every worker is busy and the queue is full'));
  }

  private assign(): void {
    const { workers, spares, jobs } = this;
    const waiting = [...jobs].filter(({ running }) => !running);
    while (waiting.length > 0 && this.start(waiting[0], workers)) waiting.shift();
    const triable = waiting.filter((job) => this.mayTry(job)).sort((a, b) => a.task.cost - b.task.cost);
    for (const job of triable)
      if ((job.task.cost > CHEAP_COST && spares.idle < SPARES) || !this.start(job, spares)) break;

    workers.growTo(this.staysWarm ? Infinity : jobs.size);
    if (this.staysWarm || jobs.size >= this.settings.workers) spares.growTo(Infinity);
    clearTimeout(this.idleTimer);
    if (jobs.size === 0 && !this.staysWarm)
      this.idleTimer = setTimeout(() => void this.close(), IDLE_MS).unref();
  }

  private mayTry({ task, wasTried }: Job): boolean {
    const failed = this.failedTrials.get(task.route);
    return !wasTried && !(failed && task.cost >= failed.cost && performance.now() - failed.at < NO_TRIAL_MS);
  }

  /** Returns whether the group had an idle worker for the job. */
  private start(job: Job, group: WorkerGroup): boolean {
    const worker = group.take();
    if (worker) void this.perform(job, worker, group);
    return worker !== undefined;
  }

  private async perform(job: Job, worker: WorkerProcess, group: WorkerGroup): Promise<void> {
    job.running = { worker, group };
    // One more turn, in case the answer came while this process was held up.
    const endTrial = () => setImmediate(() => trial && group.dismiss(worker));
    let trial = group === this.spares ? setTimeout(endTrial, TRIAL_MS) : undefined;
    try {
      const answer = await worker.ask(job.task);
      trial = void clearTimeout(trial);
      await job.read(answer);
      this.jobs.delete(job);
      group.giveBack(worker);
    } catch {
      clearTimeout(trial);
      // A broken exchange leaves the pipe in no known state.
      worker.kill();
      const reason = await worker.ended;
      if (!this.jobs.has(job)) return;
      if (!trial) return this.stop(job, this.problemFor(reason));
      this.failedTrials.set(job.task.route, { cost: job.task.cost, at: performance.now() });
      this.enqueue(Object.assign(job, { running: undefined, wasTried: true }));
    }
  }

  private stop(job: Job, reason: Error): void {
    job.reject(reason);
    if (this.jobs.delete(job)) job.running?.group.dismiss(job.running.worker);
    this.assign();
  }

  /** With the default memory or more, running out is the request's doing. With less, it is the service's. */
  private problemFor({ code }: WorkerEnded): ThinrouteError {
    const { workerMemoryMb } = this.settings;
    if (code !== OUT_OF_MEMORY)
      return new ThinrouteError('internal_error', 'the request could not be completed');
    const message = `the work ran past the limit of ${workerMemoryMb} MB of memory and was stopped`;
    return workerMemoryMb < DEFAULT_WORKER_MEMORY_MB
      ? new ThinrouteError('internal_error', message)
      : new LimitExceededError(message);
  }
}
