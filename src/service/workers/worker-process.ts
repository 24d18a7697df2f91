import { type ChildProcess, spawn } from 'node:child_process';
import { Agent, type IncomingMessage, request } from 'node:http';
import type { Socket } from 'node:net';
import { setPriority } from 'node:os';
import { lengthOf } from '../../../routes/support/body';
import {
  CONTEXT,
  MAX_HEADER_BYTES,
  OUT_OF_MEMORY,
  pack,
  PIPE_FD,
  type Task,
  type WorkerSettings,
} from './protocol';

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

/** Answers one request at a time. */
export interface Worker {
  readonly ended: Promise<WorkerEnded>;
  /** Rejects if the worker ends first. */
  ask(task: Task): Promise<IncomingMessage>;
  kill(): void;
}

/** Never throws: a worker that cannot start simply ends. */
export type StartWorker = (settings: WorkerSettings, onReady: () => void) => Worker;

export const startWorkerProcess: StartWorker = (settings, onReady) => new WorkerProcess(settings, onReady);

/** A child process that keeps no other process alive. */
class WorkerProcess implements Worker {
  readonly ended: Promise<WorkerEnded>;
  private child: ChildProcess | undefined;
  private isReady = false;
  private lastWords = '';
  private readonly agent = new Agent({ keepAlive: true, maxSockets: 1 });

  constructor(settings: WorkerSettings, onReady: () => void) {
    // `spawn` throws some of its errors, and emits the others.
    this.ended = new Promise<WorkerEnded>((resolve, reject) => {
      const child = (this.child = spawnWorker(settings).on('error', reject));
      child.once('close', (code, signal) => resolve(this.reasonFor(String(signal ?? code))));
      if (child.pid !== undefined) this.connect(child, settings, onReady);
    }).catch(
      ({ code, message }: NodeJS.ErrnoException) => new WorkerEnded(String(code), message.split('\n')[0]),
    );
  }

  ask({ method, path, context, chunks }: Task): Promise<IncomingMessage> {
    return new Promise((resolve, reject) => {
      const headers = { 'Content-Length': lengthOf(chunks), [CONTEXT]: pack(context) };
      const options = { agent: this.agent, method, path, headers, maxHeaderSize: MAX_HEADER_BYTES };
      const outgoing = request(options, resolve).on('error', reject);
      for (const chunk of chunks) outgoing.write(chunk);
      outgoing.end();
    });
  }

  kill(): void {
    const { child } = this;
    if (child?.pid === undefined) return;
    // Whoever awaits `ended` needs this process to live until then.
    for (const handle of [child, ...child.stdio]) (handle as Socket).ref();
    child.kill('SIGKILL');
  }

  private connect(child: ChildProcess, settings: WorkerSettings, onReady: () => void): void {
    const pipes = child.stdio as unknown as Socket[];
    const [stdin, stdout, stderr] = pipes;
    child.unref();
    for (const pipe of pipes) pipe.on('error', () => {}).unref();
    this.agent.createConnection = () => pipes[PIPE_FD];
    pipes[PIPE_FD].once('close', () => this.isReady && this.kill());
    stdin.end(JSON.stringify(settings));
    stdout.once('data', () => {
      this.isReady = true;
      onReady();
    });
    stderr.on('data', (text) => (this.lastWords = `${this.lastWords.slice(-20_000)}${String(text)}`));
    try {
      setPriority(child.pid!, settings.niceness);
    } catch {
      // A priority cannot be raised without privileges, so this fails if the service already runs at a lower one.
    }
  }

  private reasonFor(code: string): WorkerEnded {
    const { lastWords, isReady } = this;
    const startError = isReady ? undefined : (/^[\w ]*Error\b.*/im.exec(lastWords)?.[0] ?? lastWords.trim());
    return new WorkerEnded(
      lastWords.includes(OUT_OF_MEMORY) ? OUT_OF_MEMORY : code,
      startError?.slice(0, 300),
    );
  }
}

function spawnWorker({ heapMb }: WorkerSettings): ChildProcess {
  const program = require.resolve('./worker');
  // A worker needs the parent's flags only when it runs from source, for the TypeScript loader. Others, such as
  // --eval, would do harm.
  const loader = program.endsWith('.ts') ? process.execArgv : [];
  return spawn(process.execPath, [...loader, `--max-old-space-size=${heapMb}`, '--expose-gc', program], {
    // On Windows, reading a plain pipe blocks writing to it. Elsewhere the two kinds are the same.
    stdio: ['pipe', 'pipe', 'pipe', 'overlapped'],
    env: { ...process.env, THINROUTE_SERVICE_PID: String(process.pid) },
    windowsHide: true,
  });
}
