import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import type { BufferBudget } from './workers/buffer-budget';
import type { LogOutput } from './log-output';
import type { Pool } from './workers/pool';

export class Metrics {
  private readonly registry = new Registry();
  private readonly durations = new Histogram({
    name: 'http_request_duration_seconds',
    help: 'Time from the start of a request to the end of its answer',
    labelNames: ['method', 'route', 'status'],
    buckets: [0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10, 30],
    registers: [this.registry],
  });

  constructor({ pool, budget, logOutput }: { pool: Pool; budget: BufferBudget; logOutput: LogOutput }) {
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
    new Counter({
      name: 'thinroute_log_lines_dropped_total',
      help: 'Log lines that could not be written',
      registers,
      collect() {
        this.reset();
        this.inc(logOutput.dropped);
      },
    });
  }

  /** Adds memory, CPU and event-loop figures. They start monitors that last as long as the process. */
  watchProcess(): void {
    collectDefaultMetrics({ register: this.registry });
  }

  observe(labels: { method: string; route: string; status: number }, seconds: number): void {
    this.durations.observe(labels, seconds);
  }

  report(): Promise<string> {
    return this.registry.metrics();
  }
}
