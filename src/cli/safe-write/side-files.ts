import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { InvalidInputError } from '../../errors';

/** The paths that an edit uses besides the file's own. */
export interface SideFiles {
  lock: string;
  /** The new content, until it takes the file's name. */
  next: string;
  /** The old content, while the file is overwritten. */
  copy: string;
}

/** Beside the file or, if the user may not write its folder, in a private folder. */
export function sideFilesOf(path: string, exists: boolean): SideFiles {
  const name = basename(path).slice(-60);
  const stem =
    !exists || isWritable(dirname(path))
      ? join(dirname(path), `.${name}`)
      : join(privateFolder(), `${createHash('sha256').update(path).digest('hex').slice(0, 12)}-${name}`);
  return { lock: `${stem}.lock`, next: `${stem}.thinroute-new`, copy: `${stem}.thinroute-old` };
}

function isWritable(folder: string): boolean {
  try {
    fs.accessSync(folder, fs.constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

function privateFolder(): string {
  const uid = process.getuid?.();
  for (const parent of [tmpdir(), '/dev/shm', homedir()].filter(isWritable)) {
    const folder = join(parent, `thinroute-${uid ?? 'edits'}`);
    if (!fs.lstatSync(folder, { throwIfNoEntry: false }))
      fs.mkdirSync(folder, { mode: 0o700, recursive: true });
    // Somebody else may have made it first.
    const stats = fs.lstatSync(folder);
    if (stats.isDirectory() && (uid === undefined || (stats.uid === uid && (stats.mode & 0o077) === 0)))
      return folder;
  }
  throw new InvalidInputError(
    'there is nowhere to keep a copy of the file during the edit: set TMPDIR to a folder that you may write',
  );
}
