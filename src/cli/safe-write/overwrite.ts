import fs from 'node:fs';
import { InvalidInputError } from '../../errors';

/** Writes into the file itself, which keeps its owner, ACL and mounts. `copy` has the old content meanwhile. */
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

/** The copy gets its name only once it is whole, since that name says that the file may not be. */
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

/** The part that makes the file longer goes first, so that a full disk shows before any old byte has changed. */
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
