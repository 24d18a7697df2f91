import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { dirname } from 'node:path';

/** The error codes for a new file that cannot take the old one's owner or place, as with a bind mount. */
const CANNOT_REPLACE = ['EPERM', 'EACCES', 'EINVAL', 'EBUSY', 'EXDEV'];

export function createFile(path: string, bytes: Uint8Array, temporary: string, mode: number): void {
  withNewFile(temporary, mode, (descriptor) => {
    fs.writeFileSync(descriptor, bytes);
    fs.fsyncSync(descriptor);
    fs.renameSync(temporary, path);
  });
}

/** Replaces the file atomically. Returns false and changes nothing if it cannot do so and keep the same access. */
export function replaceFile(path: string, bytes: Uint8Array, temporary: string): boolean {
  if (dirname(temporary) !== dirname(path)) return false;
  try {
    return withNewFile(temporary, 0o600, (descriptor) => {
      // The new file may have inherited an ACL from the folder.
      if (!haveOnlyModes(path, temporary)) return false;
      const { uid, gid, mode } = fs.statSync(path);
      const own = fs.fstatSync(descriptor);
      if (own.uid !== uid || own.gid !== gid) fs.fchownSync(descriptor, uid, gid);
      fs.writeFileSync(descriptor, bytes);
      fs.fchmodSync(descriptor, mode & 0o7777);
      fs.fsyncSync(descriptor);
      fs.renameSync(temporary, path);
      return true;
    });
  } catch (error) {
    if (CANNOT_REPLACE.includes((error as NodeJS.ErrnoException).code!)) return false;
    throw error;
  }
}

/**
 * Whether it is certain that the files have no ACL or security label. Node.js cannot tell, but GNU's `ls`
 * puts a mark after the mode of such a file. Any other `ls` fails on the long option, and then this returns false.
 */
function haveOnlyModes(...paths: string[]): boolean {
  const { status, stdout } = spawnSync('/bin/ls', ['-dln', '--quoting-style=escape', '--', ...paths], {
    encoding: 'latin1',
  });
  return status === 0 && stdout.match(/^-\S{9} /gm)?.length === paths.length;
}

/** The caller holds the lock, so an existing file at `path` is left over from an edit that was killed. */
function withNewFile<T>(path: string, mode: number, use: (descriptor: number) => T): T {
  fs.rmSync(path, { force: true });
  const descriptor = fs.openSync(path, 'wx', mode);
  try {
    return use(descriptor);
  } finally {
    fs.closeSync(descriptor);
    fs.rmSync(path, { force: true });
  }
}
