import fs from 'node:fs';
import { InvalidInputError } from '../../errors';

/** Writes in place, which keeps the file's owner, ACL and mounts. `copy` is a backup until the write is done. */
export function overwrite(path: string, before: Buffer, after: Uint8Array, copy: string): void {
  const descriptor = fs.openSync(path, 'r+');
  try {
    keepCopy(copy, before);
    try {
      writeOver(descriptor, before, after);
    } catch (error) {
      restore(descriptor, before, path, copy, error as Error);
      fs.rmSync(copy);
      throw error;
    }
    fs.rmSync(copy);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** The copy gets its final name only once it is complete, because that name marks the file as possibly damaged. */
function keepCopy(copy: string, bytes: Buffer): void {
  const partial = `${copy}-part`;
  try {
    fs.rmSync(partial, { force: true });
    fs.writeFileSync(partial, bytes, { flag: 'wx', mode: 0o600, flush: true });
    fs.renameSync(partial, copy);
  } finally {
    fs.rmSync(partial, { force: true });
  }
}

/** Writes the bytes past the old end first, so that a full disk fails the write before any old byte has changed. */
function writeOver(descriptor: number, before: Buffer, after: Uint8Array): void {
  writeRange(descriptor, after, before.length, after.length);
  writeRange(descriptor, after, 0, Math.min(before.length, after.length));
  fs.ftruncateSync(descriptor, after.length);
  fs.fsyncSync(descriptor);
}

function restore(descriptor: number, before: Buffer, path: string, copy: string, cause: Error): void {
  try {
    fs.ftruncateSync(descriptor, before.length);
    if (!fs.readFileSync(path).equals(before)) writeOver(descriptor, before, before);
  } catch {
    throw new InvalidInputError(
      `${JSON.stringify(path)} is damaged (${cause.message}). Its old content is in ${JSON.stringify(copy)}`,
    );
  }
}

function writeRange(descriptor: number, bytes: Uint8Array, start: number, end: number): void {
  for (let at = start; at < end;) at += fs.writeSync(descriptor, bytes, at, end - at, at);
}
