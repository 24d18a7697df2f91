import { createHash } from 'node:crypto';
import { createServer } from 'node:net';

/** Node.js 20 pads a shorter name, and later versions do not. */
const NAME_BYTES = 108;

/**
 * A user who cannot write to a file's folder keeps the lock file in a private folder, where other users do not see
 * it. So on Linux an edit also binds an abstract socket named after the file's path, which the system releases when
 * the process ends. Returns a function that releases it sooner, or undefined if another process holds it.
 */
export function tryMachineLock(path: string): Promise<(() => void) | undefined> {
  if (process.platform !== 'linux') return Promise.resolve(() => {});
  const name = `\0thinroute-${createHash('sha256').update(path).digest('hex')}`.padEnd(NAME_BYTES, '-');
  return new Promise((resolve) => {
    const server = createServer((socket) => socket.destroy()).unref();
    // A sandbox may forbid sockets, and then the lock file is the only lock.
    server.once('error', ({ code }: NodeJS.ErrnoException) =>
      resolve(code === 'EADDRINUSE' ? undefined : () => {}),
    );
    server.listen(name, () => resolve(() => server.close()));
  });
}
