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

/** Why a worker ended. `code` is a signal, an exit code, or `OUT_OF_MEMORY`. */
export class WorkerEnded extends Error {
  override name = 'WorkerEnded';

  constructor(readonly code: string) {
    super(`a worker ended with ${code}`);
  }
}

/** A child process that answers one request at a time. It keeps no process alive. */
export class WorkerProcess {
  readonly ended: Promise<WorkerEnded>;
  private readonly child: ChildProcess;
  private readonly agent = new Agent({ keepAlive: true, maxSockets: 1 });

  constructor(settings: WorkerSettings, onReady: () => void) {
    const program = require.resolve('./worker');
    // Only the source needs the parent's flags, for its loader. Others, such as --eval, would do harm.
    const loader = program.endsWith('.ts') ? process.execArgv : [];
    const flags = [...loader, `--max-old-space-size=${settings.workerMemoryMb}`, '--expose-gc'];
    const child = (this.child = spawn(process.execPath, [...flags, program], {
      stdio: ['pipe', 'pipe', 'pipe', 'pipe'],
      env: { ...process.env, THINROUTE_SERVICE_PID: String(process.pid) },
      windowsHide: true,
    }));
    let lastWords = '';
    child.on('error', () => {}).unref();
    this.ended = new Promise((resolve) =>
      child.once('close', (code, signal) => {
        const isOutOfMemory = lastWords.includes(OUT_OF_MEMORY);
        resolve(new WorkerEnded(isOutOfMemory ? OUT_OF_MEMORY : String(signal ?? code)));
      }),
    );
    if (child.pid === undefined) return;

    const pipes = child.stdio as unknown as Socket[];
    for (const pipe of pipes) pipe.on('error', () => {}).unref();
    this.agent.createConnection = () => pipes[PIPE_FD];
    pipes[PIPE_FD].once('close', () => this.kill());
    child.stdin.end(JSON.stringify(settings));
    child.stdout.once('data', onReady);
    child.stderr.on('data', (text) => (lastWords = `${lastWords.slice(-20_000)}${text}`));
    try {
      setPriority(child.pid, settings.niceness);
    } catch {
      // The service itself runs at a lower priority than that.
    }
  }

  /** Rejects if the worker ends first. */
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
    // Whoever awaits `ended` needs this process to live until then.
    for (const handle of [this.child, this.child.stdout, this.child.stderr]) (handle as Socket | null)?.ref();
    this.child.kill('SIGKILL');
  }
}
