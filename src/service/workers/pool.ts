import type { IncomingMessage, ServerResponse } from 'node:http';
import { LimitExceededError, ThinrouteError } from '../../errors';
import { type AppSettings, DEFAULT_WORKER_MEMORY_MB } from '../settings';
import { OUT_OF_MEMORY, type Task, type WorkerSettings } from './protocol';
import { type WorkerEnded, WorkerProcess } from './worker-process';

// Stopping a job costs a new process, and most pieces of a stream finish sooner than that would start.
const HANG_UP_GRACE_MS = 100;
const IDLE_MS = 60_000;

interface Job {
  perform(worker: WorkerProcess): Promise<void>;
  fail(error: Error): void;
}

type State = 'starting' | 'idle' | Job;

/** Gives requests to worker processes, first come, first served. A worker that ends fails only its own. */
export class Pool {
  private readonly queue = new Set<Job>();
  private readonly workers = new Map<WorkerProcess, State>();
  private staysWarm = false;
  private idleTimer: NodeJS.Timeout | undefined;

  constructor(
    private readonly settings: AppSettings & WorkerSettings,
    private readonly onError: (error: unknown) => void,
  ) {}

  /** Jobs that are running or waiting. */
  get pending(): number {
    return this.queue.size + this.count((state) => typeof state === 'object');
  }

  /** `read` has the worker until it resolves. The job is stopped at the deadline, or if `client` hangs up. */
  run<T>(task: Task, client: ServerResponse, read: (answer: IncomingMessage) => Promise<T>): Promise<T> {
    const { workers, maxQueue, deadlineMs } = this.settings;
    if (!task.isResumed && this.pending >= workers + maxQueue)
      throw new ThinrouteError('overloaded', 'every worker is busy and the queue is full');

    const timers: NodeJS.Timeout[] = [];
    let onHangUp: () => void;
    return new Promise<T>((resolve, fail) => {
      const job: Job = { perform: (worker) => worker.ask(task).then(read).then(resolve), fail };
      const stopIn = (ms: number, reason: string) =>
        timers.push(setTimeout(() => this.stop(job, new ThinrouteError('deadline_exceeded', reason)), ms));
      stopIn(deadlineMs, `the work ran past the deadline of ${deadlineMs} ms and was stopped`);
      onHangUp = () => stopIn(this.queue.has(job) ? 0 : HANG_UP_GRACE_MS, 'the client hung up');
      this.queue.add(job);
      if (client.destroyed) onHangUp();
      else this.assign();
      client.once('close', onHangUp);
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

  close(): void {
    this.staysWarm = false;
    for (const worker of this.workers.keys()) this.dismiss(worker);
  }

  private count(counts: (state: State) => boolean): number {
    return [...this.workers.values()].filter(counts).length;
  }

  private assign(): void {
    for (const [worker, state] of this.workers) {
      const [job] = this.queue;
      if (!job || state !== 'idle') continue;
      this.queue.delete(job);
      this.workers.set(worker, job);
      // A broken exchange leaves the pipe in no known state. The worker's end then fails the job.
      job.perform(worker).then(
        () => this.rest(worker),
        () => worker.kill(),
      );
    }
    const isShort = () => this.staysWarm || this.count((state) => state === 'starting') < this.queue.size;
    while (this.workers.size < this.settings.workers && isShort()) this.start();
  }

  private start(): void {
    const { maxBodyBytes, workerMemoryMb, ruleFiles } = this.settings;
    const worker: WorkerProcess = new WorkerProcess(
      { maxBodyBytes, workerMemoryMb, ruleFiles },
      () => this.rest(worker),
      (reason) => this.replace(worker, reason),
    );
    this.workers.set(worker, 'starting');
  }

  private rest(worker: WorkerProcess): void {
    if (!this.workers.has(worker)) return;
    this.workers.set(worker, 'idle');
    this.assign();
    if (this.staysWarm) return;
    clearTimeout(this.idleTimer);
    this.idleTimer = setTimeout(() => this.pending === 0 && this.close(), IDLE_MS).unref();
  }

  private stop(job: Job, reason: Error): void {
    job.fail(reason);
    this.queue.delete(job);
    for (const [worker, state] of this.workers) if (state === job) this.dismiss(worker);
    this.assign();
  }

  private dismiss(worker: WorkerProcess): void {
    this.workers.delete(worker);
    worker.kill();
  }

  private replace(worker: WorkerProcess, reason: WorkerEnded): void {
    const state = this.workers.get(worker);
    if (!this.workers.delete(worker)) return;
    this.onError(reason);
    if (typeof state === 'object') state.fail(this.problemFor(reason));
    if (state !== 'starting') return this.assign();
    // It may be that no worker can start. So nobody waits for that, and the next try is not made at once.
    if (this.workers.size === 0) for (const job of this.queue) job.fail(this.problemFor(reason));
    if (this.workers.size === 0) this.queue.clear();
    setTimeout(() => this.assign(), 1000).unref();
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
