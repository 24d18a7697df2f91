import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import type { BufferBudget } from '../workers/buffer-budget';
import type { LogOutput } from './log-output';
import type { Pool } from '../workers/pool';

const BUCKETS = [0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10, 30];

export class Metrics {
  private readonly registry = new Registry();
  private readonly durations = new Histogram({
    name: 'http_request_duration_seconds',
    help: 'Time from the start of a request to the end of its response',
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

  /** Registers the metrics that are read from the service's parts on each scrape. */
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
    gauge('thinroute_buffered_bytes', 'Bytes held as bodies and unsent responses', () => budget.used);
    gauge('thinroute_workers_live', 'Workers that are idle or busy', () => pool.workers.live);
    gauge(
      'thinroute_spares_live',
      'Workers reserved for short jobs that are idle or busy',
      () => pool.reserved.live,
    );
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
    counter(
      'thinroute_spare_restarts_total',
      'Reserved workers that died, failed to start or were killed',
      () => pool.reserved.lost,
    );
    counter(
      'thinroute_log_lines_dropped_total',
      'Log lines that could not be written',
      () => logOutput.dropped,
    );
  }

  /** Registers memory, CPU and event-loop metrics. Their monitors run for as long as the process does. */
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
