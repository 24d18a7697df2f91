import fs from 'node:fs';
import { dirname, resolve } from 'node:path';
import { InvalidInputError } from '../../errors';
import { fileError } from '../files';
import { checkWhole, leftoverCopiesOf } from './cut-off-edit';
import { lock } from './lock';
import { overwrite } from './overwrite';
import { createFile, replaceFile } from './replace';
import { sideFilesOf } from './side-files';

/** Gets undefined for a file that is not there. */
type Change = (bytes: Buffer | undefined) => Uint8Array;

/**
 * Changes a file without changing who may read or write it, and so that a failure loses nothing. Edits at
 * the same time take turns. A file that is not there is created with `newMode`, less the umask.
 */
export async function rewriteFile(file: string, change: Change, newMode: number): Promise<void> {
  try {
    const path = behindLinks(file);
    const early = tryWithoutLock(path, change);
    if (early?.before?.equals(early.after) && leftoverCopiesOf(path).length === 0) return;
    const exists = fs.existsSync(path);
    if (exists) fs.accessSync(path, fs.constants.W_OK);

    const side = sideFilesOf(path, exists);
    const unlock = await lock(path, side.lock);
    // A signal now waits for the synchronous steps below, so that it leaves nothing behind.
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'])
      process.once(signal, () => process.kill(process.pid, signal));
    try {
      checkWhole(path);
      for (const copy of leftoverCopiesOf(path)) fs.rmSync(copy);
      const before = readIfThere(path);
      const isAsBefore = before && early?.before?.equals(before);
      const after = isAsBefore ? early!.after : change(before);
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

/** An edit that changes nothing must not touch the folder. A failure may be due to another edit, so it waits for the lock. */
function tryWithoutLock(path: string, change: Change) {
  const before = readIfThere(path);
  try {
    return { before, after: change(before) };
  } catch {
    return undefined;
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
