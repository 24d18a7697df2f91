import { createHash } from 'node:crypto';
import { createServer } from 'node:net';

/** Node.js 20 pads a shorter name, and later versions do not. */
const NAME_BYTES = 108;

/**
 * A user who may not write a file's folder keeps the lock file where no other user looks. So on Linux an edit also
 * holds a socket name that is made from the file's path. The system frees it when the process ends. Returns what
 * frees it sooner, or undefined if another process has it.
 */
export function tryMachineLock(path: string): Promise<(() => void) | undefined> {
  if (process.platform !== 'linux') return Promise.resolve(() => {});
  const name = `\0thinroute-${createHash('sha256').update(path).digest('hex')}`.padEnd(NAME_BYTES, '-');
  return new Promise((resolve) => {
    const server = createServer((socket) => socket.destroy()).unref();
    // A sandbox may forbid sockets, and then the lock file has to do.
    server.once('error', ({ code }: NodeJS.ErrnoException) =>
      resolve(code === 'EADDRINUSE' ? undefined : () => {}),
    );
    server.listen(name, () => resolve(() => server.close()));
  });
}
