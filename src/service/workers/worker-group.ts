import type { WorkerSettings } from './protocol';
import { type StartWorker, type Worker, WorkerEnded } from './worker-process';

const FIRST_RETRY_MS = 100;
const MAX_RETRY_MS = 2000;
/** Deadlines wait no longer than this for a worker to start. */
const START_TIMEOUT_MS = 10_000;

interface Listeners {
  /** A worker has become idle or has ended, or it is time to retry a failed start. */
  onChange(): void;
  onFailedStart(reason: WorkerEnded): void;
  onCrash?(reason: WorkerEnded): void;
}

interface WorkerStatus {
  state: 'starting' | 'idle' | 'busy';
  /** The settings that it was started with. */
  settings: WorkerSettings;
  /** Resolves when its start has succeeded, failed or timed out. */
  started: Promise<void>;
}

/** Up to `size` worker processes with the same settings. */
export class WorkerGroup {
  /** How many workers have died, or were killed to stop a job. */
  lost = 0;
  private readonly members = new Map<Worker, WorkerStatus>();
  /** Every live process, including those that were killed and have not yet exited. */
  private readonly processes = new Set<Worker>();
  private failedStarts = 0;
  private retryTimer: NodeJS.Timeout | undefined;

  constructor(
    readonly size: number,
    private settings: WorkerSettings,
    private readonly startWorker: StartWorker,
    private readonly listeners: Listeners,
  ) {}

  get idle(): number {
    return this.inState('idle').length;
  }

  get live(): number {
    return this.idle + this.inState('busy').length;
  }

  /** How many more jobs it can take, once all its workers have started. */
  get notBusy(): number {
    return this.size - this.inState('busy').length;
  }

  get cannotStart(): boolean {
    return this.failedStarts > 0 && this.live === 0;
  }

  /** Starts workers until there are `count`, up to `size`. After a failed start, it retries until one succeeds. */
  growTo(count: number): void {
    const minimum = this.cannotStart ? 1 : 0;
    const wanted = Math.min(this.size, Math.max(count, minimum));
    while (!this.retryTimer && this.members.size < wanted) this.start();
  }

  /** Resolves when every worker that is starting has become ready, failed or timed out. */
  async started(): Promise<void> {
    await Promise.all(Array.from(this.members.values(), ({ started }) => started));
  }

  /** Returns an idle worker, if there is one, and marks it as busy. */
  take(): Worker | undefined {
    const [worker] = this.inState('idle');
    if (worker) this.members.get(worker)!.state = 'busy';
    return worker;
  }

  release(worker: Worker): void {
    const member = this.members.get(worker);
    if (member?.settings === this.settings) member.state = 'idle';
    else this.retire(worker);
    this.listeners.onChange();
  }

  /** Ends a worker in the middle of its job. */
  kill(worker: Worker): void {
    if (this.members.has(worker)) this.lost++;
    this.retire(worker);
  }

  /** Replaces every worker with one that has these settings. A busy one finishes its job first. */
  renew(changes: Partial<WorkerSettings>): void {
    this.settings = { ...this.settings, ...changes };
    for (const [worker, { state }] of this.members) if (state !== 'busy') this.retire(worker);
  }

  /** Resolves when every worker has exited. */
  async close(): Promise<void> {
    clearTimeout(this.retryTimer);
    this.retryTimer = undefined;
    this.failedStarts = 0;
    for (const worker of this.members.keys()) this.retire(worker);
    await Promise.all(Array.from(this.processes, (worker) => worker.ended));
  }

  private inState(wanted: WorkerStatus['state']): Worker[] {
    return [...this.members].filter(([, { state }]) => state === wanted).map(([worker]) => worker);
  }

  private retire(worker: Worker): void {
    this.members.delete(worker);
    worker.kill();
  }

  private start(): void {
    let endStart!: () => void;
    const started = new Promise<void>((resolve) => (endStart = resolve));
    setTimeout(() => {
      endStart();
      if (this.members.get(worker)?.state === 'starting') this.reportSlowStart();
    }, START_TIMEOUT_MS).unref();

    const worker: Worker = this.startWorker(this.settings, () => {
      endStart();
      this.failedStarts = 0;
      this.release(worker);
    });
    this.members.set(worker, { state: 'starting', settings: this.settings, started });
    this.processes.add(worker);
    void worker.ended.then((reason) => {
      endStart();
      this.onEnd(worker, reason);
    });
  }

  /** Counts a slow start as failed. The worker is not killed, because it may still become ready. */
  private reportSlowStart(): void {
    this.failedStarts++;
    this.listeners.onFailedStart(
      new WorkerEnded('ETIMEDOUT', `it is not ready after ${START_TIMEOUT_MS} ms`),
    );
  }

  private onEnd(worker: Worker, reason: WorkerEnded): void {
    const member = this.members.get(worker);
    this.processes.delete(worker);
    if (!member) return;
    this.members.delete(worker);
    this.lost++;
    if (member.state === 'starting') this.retryLater(reason);
    else this.listeners.onCrash?.(reason);
    this.listeners.onChange();
  }

  private retryLater(reason: WorkerEnded): void {
    this.listeners.onFailedStart(reason);
    const delay = Math.min(MAX_RETRY_MS, FIRST_RETRY_MS * 2 ** this.failedStarts);
    this.failedStarts++;
    this.retryTimer ??= setTimeout(() => {
      this.retryTimer = undefined;
      this.listeners.onChange();
    }, delay).unref();
  }
}
