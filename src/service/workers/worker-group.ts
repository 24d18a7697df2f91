import type { WorkerSettings } from './protocol';
import { WorkerProcess } from './worker-process';

const RETRY_MS = 1000;

interface Listeners {
  /** A worker has become idle, or has ended. */
  onChange(): void;
  onError(error: unknown): void;
}

/** Up to `size` worker processes, each of which is starting, idle or busy. */
export class WorkerGroup {
  private readonly states = new Map<WorkerProcess, 'starting' | 'idle' | 'busy'>();
  private retryTimer: NodeJS.Timeout | undefined;

  constructor(
    private readonly size: number,
    private readonly settings: WorkerSettings,
    private readonly listeners: Listeners,
  ) {}

  get idle(): number {
    return [...this.states.values()].filter((state) => state === 'idle').length;
  }

  /** Starts workers until there are so many, or `size`. */
  growTo(count: number): void {
    while (!this.retryTimer && this.states.size < Math.min(count, this.size)) this.start();
  }

  /** Gives an idle worker, if there is one, and counts it as busy. */
  take(): WorkerProcess | undefined {
    const [worker] = [...this.states].find(([, state]) => state === 'idle') ?? [];
    if (worker) this.states.set(worker, 'busy');
    return worker;
  }

  giveBack(worker: WorkerProcess): void {
    if (this.states.has(worker)) this.states.set(worker, 'idle');
    this.listeners.onChange();
  }

  dismiss(worker: WorkerProcess): void {
    this.states.delete(worker);
    worker.kill();
  }

  /** Resolves when every worker has gone. */
  async close(): Promise<void> {
    const workers = [...this.states.keys()];
    for (const worker of workers) this.dismiss(worker);
    await Promise.all(workers.map((worker) => worker.ended));
  }

  private start(): void {
    const worker: WorkerProcess = new WorkerProcess(this.settings, () => this.giveBack(worker));
    this.states.set(worker, 'starting');
    void worker.ended.then((reason) => {
      const state = this.states.get(worker);
      if (!this.states.delete(worker)) return;
      this.listeners.onError(reason);
      // It may be that no worker can start, so the next try is not made at once.
      if (state === 'starting') this.retryTimer ??= setTimeout(() => this.retry(), RETRY_MS).unref();
      this.listeners.onChange();
    });
  }

  private retry(): void {
    this.retryTimer = undefined;
    this.listeners.onChange();
  }
}
