import type { ChildProcess } from 'node:child_process';
import { Agent, type IncomingMessage, request } from 'node:http';
import type { Socket } from 'node:net';
import { createInterface } from 'node:readline';
import { serialize } from 'node:v8';
import { byteLengthOf } from '../input/body';
import { waitAtMost } from '../real-time';
import {
  CONTEXT_BYTES,
  CURSOR,
  MAX_HEADER_BYTES,
  OUT_OF_MEMORY,
  PIPE_FD,
  type Task,
  type WorkerSettings,
} from './protocol';
import { spawnWorker } from './spawn-worker';

const STDERR_WAIT_MS = 500;

/** Why a worker ended. `code` is a signal, an exit code, a system error's code, or `OUT_OF_MEMORY`. */
export class WorkerEnded extends Error {
  override name = 'WorkerEnded';

  constructor(
    readonly code: string,
    /** The error that stopped it from starting. It had seen no request, so this holds no user's data. */
    readonly startError?: string,
  ) {
    super(`a worker ended with ${code}`);
  }
}

/** A worker, which handles one task at a time. */
export interface Worker {
  readonly ended: Promise<WorkerEnded>;
  /** Rejects if the worker ends first. */
  send(task: Task): Promise<IncomingMessage>;
  kill(): void;
}

/** Never throws: a worker that cannot start simply ends. */
export type StartWorker = (settings: WorkerSettings, onReady: () => void) => Worker;

interface Listeners {
  onReady(this: void): void;
  /** A line of its standard output, including the newline. */
  onOutput(this: void, line: string): void;
  onErrorOutput(this: void, bytes: Buffer): void;
}

/** A worker in a child process. It does not keep its parent alive. */
export class WorkerProcess implements Worker {
  readonly ended: Promise<WorkerEnded>;
  private child: ChildProcess | undefined;
  private isReady = false;
  private errorOutput = '';
  private errorOutputEnded: Promise<unknown> = Promise.resolve();
  private readonly agent = new Agent({ keepAlive: true, maxSockets: 1 });

  constructor(file: string, settings: WorkerSettings, listeners: Listeners) {
    // `spawn` throws some of its errors, and emits the others.
    this.ended = new Promise<WorkerEnded>((resolve, reject) => {
      const child = spawnWorker(file, settings.heapMb);
      this.child = child;
      child.on('error', reject);
      child.once('exit', (code, signal) => resolve(this.cleanUp(child, String(signal ?? code))));
      if (child.pid !== undefined) this.connect(child, settings, listeners);
    }).catch(
      ({ code, message }: NodeJS.ErrnoException) => new WorkerEnded(String(code), message.split('\n')[0]),
    );
  }

  send({ context, body, cursor }: Task): Promise<IncomingMessage> {
    return new Promise((resolve, reject) => {
      const chunks = [context, ...body];
      const headers = {
        'Content-Length': byteLengthOf(chunks),
        [CONTEXT_BYTES]: context.length,
        ...(cursor !== undefined && { [CURSOR]: JSON.stringify(cursor) }),
      };
      const options = { agent: this.agent, method: 'POST', headers, maxHeaderSize: MAX_HEADER_BYTES };
      const outgoing = request(options, resolve).on('error', reject);
      for (const chunk of chunks) outgoing.write(chunk);
      outgoing.end();
    });
  }

  kill(): void {
    const { child } = this;
    if (child?.pid === undefined) return;
    // This keeps the parent alive until the child exits, for callers that await `ended`.
    child.ref();
    child.kill('SIGKILL');
  }

  private connect(
    child: ChildProcess,
    settings: WorkerSettings,
    { onReady, onOutput, onErrorOutput }: Listeners,
  ): void {
    const pipes = child.stdio as unknown as Socket[];
    const [stdin, stdout, stderr] = pipes;
    child.unref();
    for (const pipe of pipes) pipe.on('error', () => {}).unref();
    this.agent.createConnection = () => pipes[PIPE_FD];
    pipes[PIPE_FD].once('close', () => {
      if (this.isReady) this.kill();
    });
    stdin.end(serialize(settings));
    createInterface(stdout).on('line', (line) => onOutput(`${line}\n`));
    pipes[PIPE_FD].once('data', () => {
      this.isReady = true;
      onReady();
    });
    this.errorOutputEnded = new Promise((resolve) => stderr.once('close', resolve));
    stderr.on('data', onErrorOutput);
    stderr.on('data', (text) => {
      this.errorOutput = this.errorOutput.slice(-20_000) + String(text);
    });
  }

  /** Closes the pipes of a process that has exited. A pipe with an unread response would otherwise never close. */
  private async cleanUp(child: ChildProcess, code: string): Promise<WorkerEnded> {
    // The end of its stderr says why it exited. A child of the worker may hold that pipe open, so the wait is short.
    await waitAtMost(STDERR_WAIT_MS, this.errorOutputEnded);
    for (const pipe of child.stdio) pipe?.destroy();
    return this.reasonFor(code);
  }

  private reasonFor(code: string): WorkerEnded {
    const { errorOutput, isReady } = this;
    const cause = errorOutput.includes(OUT_OF_MEMORY) ? OUT_OF_MEMORY : code;
    if (isReady) return new WorkerEnded(cause);
    const startError = /^[\w ]*Error\b.*/im.exec(errorOutput)?.[0] ?? errorOutput.trim();
    return new WorkerEnded(cause, startError.slice(0, 300));
  }
}
