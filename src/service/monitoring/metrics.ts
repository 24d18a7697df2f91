import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import type { BufferBudget } from '../workers/buffer-budget';
import type { LogOutput } from './log-output';
import type { Pool } from '../workers/pool';

const BUCKETS = [0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10, 30];

export class Metrics {
  private readonly registry = new Registry();
  private readonly durations = new Histogram({
    name: 'http_request_duration_seconds',
    help: 'Time from the start of a request to the end of its answer',
    labelNames: ['method', 'route', 'status'],
    buckets: BUCKETS,
    registers: [this.registry],
  });
  private readonly waits = new Histogram({
    name: 'thinroute_job_wait_seconds',
    help: 'Time from the arrival of a heavy job until it got a worker',
    buckets: BUCKETS,
    registers: [this.registry],
  });

  /** Adds the figures that are read from the service's parts, each time that they are asked for. */
  watchParts({ pool, budget, logOutput }: { pool: Pool; budget: BufferBudget; logOutput: LogOutput }): void {
    const registers = [this.registry];
    const gauge = (name: string, help: string, read: () => number) =>
      new Gauge({
        name,
        help,
        registers,
        collect() {
          this.set(read());
        },
      });
    gauge(
      'thinroute_jobs_pending',
      'Heavy jobs that are running or waiting for a worker',
      () => pool.pending,
    );
    gauge('thinroute_buffered_bytes', 'Bytes held as bodies and unsent answers', () => budget.used);
    gauge('thinroute_workers_live', 'Workers that are idle or busy', () => pool.workers.live);
    gauge('thinroute_spares_live', 'Spare workers that are idle or busy', () => pool.spares.live);
    const counter = (name: string, help: string, read: () => number) =>
      new Counter({
        name,
        help,
        registers,
        collect() {
          this.reset();
          this.inc(read());
        },
      });
    counter(
      'thinroute_worker_restarts_total',
      'Workers that died, failed to start or were killed',
      () => pool.workers.lost,
    );
    counter('thinroute_spare_restarts_total', 'The same for spare workers', () => pool.spares.lost);
    counter(
      'thinroute_log_lines_dropped_total',
      'Log lines that could not be written',
      () => logOutput.dropped,
    );
  }

  /** Adds memory, CPU and event-loop figures. They start monitors that last as long as the process. */
  watchProcess(): void {
    collectDefaultMetrics({ register: this.registry });
  }

  observe(labels: { method: string; route: string; status: number }, seconds: number): void {
    this.durations.observe(labels, seconds);
  }

  observeWait(seconds: number): void {
    this.waits.observe(seconds);
  }

  report(): Promise<string> {
    return this.registry.metrics();
  }
}
