import type { IncomingMessage } from 'node:http';
import { JobHistory } from './job-history';
import type { Task } from './protocol';
import type { WorkerGroup } from './worker-group';
import type { Worker } from './worker-process';

export interface Job {
  task: Task;
  arrivedAt: number;
  /** Reads the worker's answer, and resolves the job. */
  read(answer: IncomingMessage): Promise<void>;
  reject(error: Error): void;
  running?: { worker: Worker; group: WorkerGroup; since: number };
  wasTried?: boolean;
  /** Every worker was spoken for when it came. Any other job waits only for its worker to start. */
  isBehindOthers?: boolean;
}

/** The jobs that are running or waiting, in the order that they came. */
export class JobQueue extends Set<Job> {
  readonly history = new JobHistory();

  constructor(private readonly deadlineMs: number) {
    super();
  }

  waiting(): Job[] {
    return [...this].filter(({ running }) => !running);
  }

  /** The waiting jobs that are worth a trial on a spare, cheapest first. */
  maybeShort(): Job[] {
    return this.waiting()
      .filter((job) => this.mayBeShort(job))
      .sort((a, b) => a.task.cost - b.task.cost);
  }

  /** How long a job may wait, and still have twice its usual time. Each may wait a tenth of the deadline. */
  longestWaitMs({ task }: Job): number {
    const tenth = this.deadlineMs / 10;
    return Math.max(tenth, this.deadlineMs - Math.max(tenth, 2 * this.history.usualMs(task)));
  }

  /** About how long the newest job would wait, by the usual times of the jobs before it. */
  expectedWaitMs(newest: Job, workers: WorkerGroup): number {
    const now = performance.now();
    let [forWorker, forSpare] = [0, 0];
    for (const job of this) {
      if (job === newest) break;
      const { running, task } = job;
      const usual = this.history.usualMs(task);
      if (!running || running.group === workers)
        forWorker += Math.max(0, usual - (now - (running?.since ?? now)));
      if (!running && this.mayBeShort(job) && task.cost <= newest.task.cost) forSpare += usual;
    }
    return Math.min(forWorker / workers.size, this.mayBeShort(newest) ? forSpare : Infinity);
  }

  private mayBeShort({ task, wasTried }: Job): boolean {
    return !wasTried && this.history.mayBeShort(task);
  }
}
