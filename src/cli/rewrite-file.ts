import fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { InvalidInputError } from '../errors';
import { fileError } from './files';

const LOCK_WAIT_MS = 10_000;

/** Gets undefined for a file that is not there. */
type Change = (bytes: Buffer | undefined) => Uint8Array;

/**
 * Replaces a file in one step, or not at all. The new content is written beside it under a name that
 * also serves as a lock, so that of two edits at once neither is lost.
 */
export async function rewriteFile(file: string, change: Change): Promise<void> {
  try {
    const path = behindLinks(file);
    const before = readIfThere(path);
    const after = change(before);
    if (before?.equals(after)) return;
    if (before) fs.accessSync(path, fs.constants.W_OK);

    const temporary = join(dirname(path), `.${basename(path).slice(-60)}.lock`);
    const descriptor = await lock(temporary, before ? 0o600 : 0o666);
    // A signal now waits for the synchronous steps below, so that it leaves nothing behind.
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'])
      process.once(signal, () => process.kill(process.pid, signal));
    try {
      const current = readIfThere(path);
      fs.writeFileSync(descriptor, current && !before?.equals(current) ? change(current) : after);
      if (current) copyOwnerAndMode(path, descriptor);
      fs.fsyncSync(descriptor);
      fs.closeSync(descriptor);
      fs.renameSync(temporary, path);
    } catch (error) {
      fs.rmSync(temporary, { force: true });
      throw error;
    }
  } catch (error) {
    throw fileError(error, 'change', file);
  }
}

/** Also follows a link to a file that is not there yet. */
function behindLinks(path: string): string {
  if (fs.statSync(path, { throwIfNoEntry: false })) return fs.realpathSync.native(path);
  if (!fs.lstatSync(path, { throwIfNoEntry: false })) return path;
  return behindLinks(resolve(fs.realpathSync.native(dirname(path)), fs.readlinkSync(path)));
}

function readIfThere(path: string): Buffer | undefined {
  const stats = fs.statSync(path, { throwIfNoEntry: false });
  if (stats && !stats.isFile()) throw new InvalidInputError(`${JSON.stringify(path)} is not a regular file`);
  return stats && fs.readFileSync(path);
}

async function lock(path: string, mode: number): Promise<number> {
  for (const end = Date.now() + LOCK_WAIT_MS; Date.now() < end; await sleep(10)) {
    try {
      return fs.openSync(path, 'wx', mode);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    }
  }
  throw new InvalidInputError(
    `another edit holds ${JSON.stringify(path)}. If none is running, delete that file`,
  );
}

function copyOwnerAndMode(path: string, descriptor: number): void {
  const [{ uid, gid, mode }, own] = [fs.statSync(path), fs.fstatSync(descriptor)];
  if (own.uid !== uid || own.gid !== gid) fs.fchownSync(descriptor, uid, gid);
  fs.fchmodSync(descriptor, mode & 0o7777);
}
