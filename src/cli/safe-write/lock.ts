import fs from 'node:fs';
import { hostname } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { InvalidInputError } from '../../errors';
import { tryMachineLock } from './machine-lock';

const WAIT_MS = 10_000;
/** If a lock's holder cannot be looked up, as in another container, the lock counts as abandoned once it is this old. */
const UNKNOWN_HOLDER_MS = 2000;

/** Process ids mean something only within one host and namespace. */
const MACHINE = `${hostname()} ${orUndefined(() => fs.readlinkSync('/proc/self/ns/pid'))}`;

/** The content of our lock files: the holder's process id, start time and machine. */
const HOLDER = /^(\d+)\n(\w+)\n(.+)$/;

/** Waits for other edits of the file to end, and locks it. Returns a function that releases the lock. */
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

/** Runs `work` while no process on this machine is editing the file. It writes nothing, so any reader may call it. */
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

/** Returns the path of the lock file that it created. If another program's file has the usual name, it adds a suffix. */
function tryLockFile(usual: string): string | undefined {
  const path = isForeign(usual) ? `${usual}.thinroute` : usual;
  if (tryLock(path)) return path;
  // `isForeign` is checked last, so that another program's file is not removed if it turns old between the checks.
  if (isAbandoned(path) && (path !== usual || !isForeign(usual))) breakLock(path);
  return undefined;
}

/** Whether another program made the file. Ours are empty for a moment, so only an old file can count as foreign. */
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
  // On a full disk the lock file stays empty, and then only its age shows whether it is abandoned.
  orUndefined(() => fs.writeSync(descriptor, `${process.pid}\n${startTimeOf(process.pid)}\n${MACHINE}`));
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
  return !isRunning(pid) || (startTimeOf(pid) ?? start) !== start;
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** A process's start time from Linux's /proc, or undefined on other systems. A zombie process returns "ended". */
function startTimeOf(pid: number): string | undefined {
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
