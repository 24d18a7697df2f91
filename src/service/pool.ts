import type { Response } from 'express';
import { Piscina } from 'piscina';
import { type JobInput, type JobName, type JobOutput, JOBS, type Jobs } from '../../routes/jobs';
import { ThinrouteError } from '../errors';
import type { AppSettings } from './settings';
import type { Outcome, Task } from './worker';

// Stopping a job costs a new thread, and most pieces of a stream finish sooner than that would start.
const HANG_UP_GRACE_MS = 50;

/** Runs small jobs at once and heavy ones on worker threads. Idle threads keep no process alive. */
export class Pool implements Jobs {
  /** Heavy jobs that are running or waiting. */
  pending = 0;
  private piscina: Piscina<Task, Outcome> | undefined;

  constructor(
    private readonly settings: AppSettings,
    private readonly onError: (error: unknown) => void,
  ) {}

  async run<Name extends JobName>(
    name: Name,
    input: JobInput<Name>,
    client: Response,
  ): Promise<JobOutput<Name>> {
    const job = JOBS[name];
    if (!job.isHeavy(input)) return job.run(input);
    // A stream that has begun keeps its place: refusing a piece would cut it off.
    if (!client.headersSent && this.pending >= this.settings.workers + this.settings.maxQueue) {
      throw new ThinrouteError('overloaded', 'every worker is busy and the queue is full');
    }
    const outcome = await this.runOnWorker({ name, input }, client);
    if ('refusal' in outcome) throw new ThinrouteError(...outcome.refusal);
    return outcome.output as JobOutput<Name>;
  }

  /** Starts every thread now and keeps it, so that no request waits for one to load. */
  warmUp(): void {
    this.threads(this.settings.workers);
  }

  async close(): Promise<void> {
    await this.piscina?.destroy();
  }

  private async runOnWorker(task: Task, client: Response): Promise<Outcome> {
    const { deadlineMs, workerMemoryMb } = this.settings;
    const controller = new AbortController();
    const stopIn = (ms: number, reason: string) =>
      setTimeout(() => controller.abort(new ThinrouteError('deadline_exceeded', reason)), ms);
    const timers = [stopIn(deadlineMs, `the work ran past the deadline of ${deadlineMs} ms and was stopped`)];
    const onHangUp = () => void timers.push(stopIn(HANG_UP_GRACE_MS, 'the client hung up'));
    if (client.destroyed) onHangUp();
    client.once('close', onHangUp);
    this.pending++;
    try {
      return await this.threads(0).run(task, { signal: controller.signal });
    } catch (error) {
      if (controller.signal.aborted) throw controller.signal.reason;
      if ((error as NodeJS.ErrnoException).code !== 'ERR_WORKER_OUT_OF_MEMORY') throw error;
      this.onError(error);
      throw new ThinrouteError(
        'internal_error',
        `the work ran out of its ${workerMemoryMb} MB of memory and was stopped`,
      );
    } finally {
      this.pending--;
      client.off('close', onHangUp);
      timers.forEach(clearTimeout);
    }
  }

  private threads(minThreads: number): Piscina<Task, Outcome> {
    return (this.piscina ??= new Piscina<Task, Outcome>({
      filename: require.resolve('./worker'),
      name: 'runTask',
      minThreads,
      maxThreads: this.settings.workers,
      idleTimeout: 60_000,
      // The main thread wins the processor, which keeps small requests quick while the workers are busy.
      niceIncrement: 5,
      recordTiming: false,
      resourceLimits: { maxOldGenerationSizeMb: this.settings.workerMemoryMb },
    }).on('error', this.onError));
  }
}
