import fs from 'node:fs';
import { dirname, resolve } from 'node:path';
import { InvalidInputError } from '../../errors';
import { fileError } from '../files';
import { assertUndamaged, leftoverCopiesOf } from './interrupted-edit';
import { lock } from './lock';
import { overwrite } from './overwrite';
import { createFile, replaceFile } from './replace';
import { sideFilesOf } from './side-files';

/** Returns the file's new content. `bytes` is undefined if the file does not exist. */
type Change = (bytes: Buffer | undefined) => Uint8Array;

/**
 * Changes a file without changing who may read or write it, and so that a failure loses nothing. Concurrent
 * edits run one after another. A missing file is created with `newMode`, less the umask.
 */
export async function rewriteFile(file: string, change: Change, newMode: number): Promise<void> {
  try {
    const path = resolveSymlinks(file);
    const early = tryWithoutLock(path, change);
    if (early?.before?.equals(early.after) && leftoverCopiesOf(path).length === 0) return;
    const exists = fs.existsSync(path);
    if (exists) fs.accessSync(path, fs.constants.W_OK);

    const side = sideFilesOf(path, exists);
    const unlock = await lock(path, side.lock);
    // A listener defers each signal until the synchronous steps below are done, so no temporary file is left.
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'])
      process.once(signal, () => process.kill(process.pid, signal));
    try {
      assertUndamaged(path);
      for (const copy of leftoverCopiesOf(path)) fs.rmSync(copy);
      const before = readIfExists(path);
      const isUnchanged = before && early?.before?.equals(before);
      const after = isUnchanged ? early!.after : change(before);
      if (before?.equals(after)) return;
      if (!before) return createFile(path, after, side.next, newMode);
      const isReplaced = replaceFile(path, after, side.next);
      if (!isReplaced) overwrite(path, before, after, side.copy);
    } finally {
      unlock();
    }
  } catch (error) {
    throw fileError(error, 'change', file);
  }
}

/**
 * Tries the change before locking, because an edit that changes nothing must not touch the folder. An error may be
 * due to a concurrent edit, so it is ignored here and the change runs again under the lock.
 */
function tryWithoutLock(path: string, change: Change) {
  const before = readIfExists(path);
  try {
    return { before, after: change(before) };
  } catch {
    return undefined;
  }
}

/** Like `realpath`, but also follows a symlink to a file that does not exist yet. */
function resolveSymlinks(path: string): string {
  if (fs.statSync(path, { throwIfNoEntry: false })) return fs.realpathSync.native(path);
  if (!fs.lstatSync(path, { throwIfNoEntry: false })) return path;
  return resolveSymlinks(resolve(fs.realpathSync.native(dirname(path)), fs.readlinkSync(path)));
}

function readIfExists(path: string): Buffer | undefined {
  const stats = fs.statSync(path, { throwIfNoEntry: false });
  if (stats && !stats.isFile()) throw new InvalidInputError(`${JSON.stringify(path)} is not a regular file`);
  return stats && fs.readFileSync(path);
}
