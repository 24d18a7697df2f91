import fs from 'node:fs';
import { hostname } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { InvalidInputError } from '../../errors';

const WAIT_MS = 10_000;
/** A holder that cannot be looked up, as in another container, has gone once its lock is this old. */
const UNKNOWN_HOLDER_MS = 2000;

/** Process ids mean something only within one host and namespace. */
const MACHINE = `${hostname()} ${orUndefined(() => fs.readlinkSync('/proc/self/ns/pid'))}`;

/** Creates a file that names this process, once no living process has one there. Returns what removes it. */
export async function lock(path: string): Promise<() => void> {
  for (const end = Date.now() + WAIT_MS; Date.now() < end; await sleep(10)) {
    if (tryLock(path)) return () => fs.rmSync(path, { force: true });
    if (isAbandoned(path)) breakLock(path);
  }
  throw new InvalidInputError(
    `another edit holds ${JSON.stringify(path)}. If none is running, delete that file`,
  );
}

function tryLock(path: string): boolean {
  let descriptor: number;
  try {
    descriptor = fs.openSync(path, 'wx', 0o644);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false;
    throw error;
  }
  // On a full disk the lock stays empty, and then counts by its age.
  orUndefined(() => fs.writeSync(descriptor, `${process.pid}\n${startOf(process.pid)}\n${MACHINE}`));
  fs.closeSync(descriptor);
  return true;
}

/**
 * Removing an abandoned lock takes a second lock. Otherwise two processes might both find it abandoned, and one
 * remove the other's new lock.
 */
function breakLock(path: string): void {
  const guard = `${path}-break`;
  if (tryLock(guard)) {
    try {
      if (isAbandoned(path)) fs.rmSync(path, { force: true });
    } finally {
      fs.rmSync(guard, { force: true });
    }
  } else if (isAbandoned(guard)) fs.rmSync(guard, { force: true });
}

function isAbandoned(path: string): boolean {
  const stats = fs.lstatSync(path, { throwIfNoEntry: false });
  if (!stats) return false;
  const text = stats.isFile() ? orUndefined(() => fs.readFileSync(path, 'utf8')) : undefined;
  const [pid, start, machine] = text?.split('\n') ?? [];
  if (machine !== MACHINE) return Math.abs(Date.now() - stats.mtimeMs) > UNKNOWN_HOLDER_MS;
  // A later process may have been given the same id.
  return !isRunning(Number(pid)) || (startOf(Number(pid)) ?? start) !== start;
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** When a process started, where Linux says. One that has ended but not been waited for gives "ended". */
function startOf(pid: number): string | undefined {
  const stat = orUndefined(() => fs.readFileSync(`/proc/${pid}/stat`, 'utf8'));
  const fields = stat?.slice(stat.lastIndexOf(')') + 2).split(' ');
  return fields?.[0] === 'Z' ? 'ended' : fields?.[19];
}

function orUndefined<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
