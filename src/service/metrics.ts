import { collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';
import type { Pool } from './pool';

export class Metrics {
  private readonly registry = new Registry();
  private readonly durations = new Histogram({
    name: 'http_request_duration_seconds',
    help: 'Time from the start of a request to the end of its answer',
    labelNames: ['method', 'route', 'status'],
    buckets: [0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10, 30],
    registers: [this.registry],
  });

  constructor(pool: Pool) {
    new Gauge({
      name: 'thinroute_jobs_pending',
      help: 'Heavy jobs that are running or waiting for a worker',
      registers: [this.registry],
      collect() {
        this.set(pool.pending);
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
