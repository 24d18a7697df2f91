import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { InvalidInputError } from '../../errors';

const COPY = '.thinroute-old';

/** The paths that an edit uses besides the file's own. */
export interface SideFiles {
  lock: string;
  /** The new content, until it takes the file's name. */
  next: string;
  /** The old content, while the file is overwritten. */
  copy: string;
}

/** The paths are next to the file, or in a private folder if the user cannot write to the file's folder. */
export function sideFilesOf(path: string, exists: boolean): SideFiles {
  const stem = !exists || isWritable(dirname(path)) ? stemBeside(path) : stemIn(privateFolder(), path);
  return { lock: `${stem}.lock`, next: `${stem}.thinroute-new`, copy: stem + COPY };
}

/** Where an edit by this user, or by the file's owner, may have put its copy. */
export function possibleCopiesOf(path: string): string[] {
  const users = new Set([process.getuid?.(), fs.statSync(path, { throwIfNoEntry: false })?.uid]);
  const folders = [...users].flatMap((uid) =>
    parentsOfPrivateFolders().map((parent) => privateFolderIn(parent, uid)),
  );
  const stems = folders.filter((folder) => fs.existsSync(folder)).map((folder) => stemIn(folder, path));
  return [...new Set([stemBeside(path), ...stems])].map((stem) => stem + COPY);
}

function stemBeside(path: string): string {
  return join(dirname(path), `.${basename(path).slice(-60)}`);
}

function stemIn(folder: string, path: string): string {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- it is slow to load, and seldom needed
  const { createHash } = require('node:crypto') as typeof import('node:crypto');
  const hash = createHash('sha256').update(path).digest('hex');
  return join(folder, `${hash.slice(0, 12)}-${basename(path).slice(-60)}`);
}

function parentsOfPrivateFolders(): string[] {
  return [tmpdir(), '/dev/shm', process.env.HOME ?? ''].filter(Boolean);
}

function privateFolderIn(parent: string, uid: number | undefined): string {
  return join(parent, `thinroute-${uid ?? 'edits'}`);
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
  for (const parent of parentsOfPrivateFolders().filter(isWritable)) {
    const folder = privateFolderIn(parent, uid);
    if (!fs.lstatSync(folder, { throwIfNoEntry: false }))
      fs.mkdirSync(folder, { mode: 0o700, recursive: true });
    // Somebody else may have made it first.
    const stats = fs.lstatSync(folder);
    const isOurs = uid === undefined || (stats.uid === uid && (stats.mode & 0o077) === 0);
    if (stats.isDirectory() && isOurs) return folder;
  }
  throw new InvalidInputError(
    'there is nowhere to keep a copy of the file during the edit: set TMPDIR to a folder that you may write',
  );
}
