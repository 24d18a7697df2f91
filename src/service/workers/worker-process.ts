import { type ChildProcess, spawn } from 'node:child_process';
import { Agent, type IncomingMessage, request } from 'node:http';
import type { Socket } from 'node:net';
import { setPriority } from 'node:os';
import { lengthOf } from '../bodies';
import { OUT_OF_MEMORY, PIPE_FD, type Task, type WorkerSettings } from './protocol';

/** Why a worker ended. `code` is a signal, an exit code, or `OUT_OF_MEMORY`. */
export class WorkerEnded extends Error {
  override name = 'WorkerEnded';

  constructor(readonly code: string) {
    super(`a worker ended with ${code}`);
  }
}

/** A child process that answers one request at a time. It keeps no process alive. */
export class WorkerProcess {
  private readonly child: ChildProcess;
  private readonly agent = new Agent({ keepAlive: true, maxSockets: 1 });

  constructor(settings: WorkerSettings, onReady: () => void, onEnd: (reason: WorkerEnded) => void) {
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
    child.once('close', (code, signal) => {
      const isOutOfMemory = lastWords.includes(OUT_OF_MEMORY);
      onEnd(new WorkerEnded(isOutOfMemory ? OUT_OF_MEMORY : String(signal ?? code)));
    });
    if (child.pid === undefined) return;

    const pipes = child.stdio as unknown as Socket[];
    for (const pipe of pipes) pipe.on('error', () => {}).unref();
    this.agent.createConnection = () => pipes[PIPE_FD];
    pipes[PIPE_FD].once('close', () => this.kill());
    child.stdin.end(JSON.stringify(settings));
    child.stdout.once('data', onReady);
    child.stderr.on('data', (text) => (lastWords = `${lastWords.slice(-20_000)}${text}`));
    try {
      // The main thread wins the processor, which keeps small requests quick while the workers are busy.
      setPriority(child.pid, 5);
    } catch {
      // The service itself runs at a lower priority than that.
    }
  }

  /** Rejects if the worker ends first. */
  ask({ method, url: path, headers, chunks }: Task): Promise<IncomingMessage> {
    return new Promise((resolve, reject) => {
      const outgoing = request({ agent: this.agent, method, path, maxHeaderSize: 2 ** 20 }, resolve);
      outgoing.on('error', reject).setHeader('Content-Length', lengthOf(chunks));
      for (const [name, value] of Object.entries(headers)) if (value) outgoing.setHeader(name, value);
      for (const chunk of chunks) outgoing.write(chunk);
      outgoing.end();
    });
  }

  kill(): void {
    this.child.kill('SIGKILL');
  }
}
