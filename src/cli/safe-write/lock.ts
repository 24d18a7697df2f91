import fs from 'node:fs';
import { hostname } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { InvalidInputError } from '../../errors';
import { tryMachineLock } from './machine-lock';

const WAIT_MS = 10_000;
/** A holder that cannot be looked up, as in another container, has gone once its lock is this old. */
const UNKNOWN_HOLDER_MS = 2000;

/** Process ids mean something only within one host and namespace. */
const MACHINE = `${hostname()} ${orUndefined(() => fs.readlinkSync('/proc/self/ns/pid'))}`;

/** What our lock files hold: a process id, its start and its machine. */
const HOLDER = /^(\d+)\n(\w+)\n(.+)$/;

/** Waits for the other edits of a file, and keeps new ones out. Returns what lets them in again. */
export async function lock(file: string, lockFile: string): Promise<() => void> {
  const end = Date.now() + WAIT_MS;
  const unlockMachine = await retry(
    () => tryMachineLock(file),
    end,
    `another edit of ${JSON.stringify(file)} has not ended`,
  );
  const message = `another edit holds ${JSON.stringify(lockFile)}. If none is running, delete that file`;
  const path = await retry(() => tryLockFile(lockFile), end, message);
  return () => {
    fs.rmSync(path, { force: true });
    unlockMachine();
  };
}

/** Runs `work` while no edit on this machine has the file. It writes nothing, so any reader may call it. */
export async function whenUnlocked(file: string, work: () => void): Promise<void> {
  const message = `an edit of ${JSON.stringify(file)} has not ended`;
  const unlock = await retry(() => tryMachineLock(file), Date.now() + WAIT_MS, message);
  try {
    work();
  } finally {
    unlock();
  }
}

async function retry<T>(
  attempt: () => T | undefined | Promise<T | undefined>,
  end: number,
  message: string,
): Promise<T> {
  while (Date.now() < end) {
    const result = await attempt();
    if (result !== undefined) return result;
    await sleep(10);
  }
  throw new InvalidInputError(message);
}

/** Returns the path of the lock that it made. A file of that name which is not ours stays, and ours goes beside it. */
function tryLockFile(usual: string): string | undefined {
  const path = isForeign(usual) ? `${usual}.thinroute` : usual;
  if (tryLock(path)) return path;
  // Asked in this order, a file that grows old between the two questions is not taken for ours.
  if (isAbandoned(path) && (path !== usual || !isForeign(usual))) breakLock(path);
  return undefined;
}

/** One of ours is empty for a moment, so a file gets some time to name its holder. */
function isForeign(path: string): boolean {
  const stats = fs.lstatSync(path, { throwIfNoEntry: false });
  return stats !== undefined && isOld(stats) && !holderOf(path, stats);
}

function isOld({ mtimeMs }: fs.Stats): boolean {
  return Math.abs(Date.now() - mtimeMs) > UNKNOWN_HOLDER_MS;
}

function holderOf(path: string, stats: fs.Stats) {
  const text = stats.isFile() ? orUndefined(() => fs.readFileSync(path, 'utf8')) : undefined;
  const [, pid, start, machine] = HOLDER.exec(text ?? '') ?? [];
  return pid === undefined ? undefined : { pid: Number(pid), start, machine };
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
  // Other users must be able to see whose it is, whatever the umask.
  orUndefined(() => fs.fchmodSync(descriptor, 0o644));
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

export function isAbandoned(path: string): boolean {
  const stats = fs.lstatSync(path, { throwIfNoEntry: false });
  if (!stats) return false;
  const holder = holderOf(path, stats);
  if (holder?.machine !== MACHINE) return isOld(stats);
  // A later process may have been given the same id.
  const { pid, start } = holder;
  return !isRunning(pid) || (startOf(pid) ?? start) !== start;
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
