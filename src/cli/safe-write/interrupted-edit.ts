import fs from 'node:fs';
import { InvalidInputError } from '../../errors';
import { possibleCopiesOf } from './side-files';

/* An edit that is killed while it overwrites a file leaves its backup copy of the old content behind. */

export function leftoverCopiesOf(path: string): string[] {
  return possibleCopiesOf(path).filter((copy) => fs.existsSync(copy));
}

/** Throws if a leftover copy differs from the file. Call it only while no edit is under way. */
export function assertUndamaged(path: string): void {
  const damaged = leftoverCopiesOf(path).find((copy) => !haveSameContent(copy, path));
  if (damaged === undefined) return;
  throw new InvalidInputError(
    `an earlier edit of ${JSON.stringify(path)} was cut off, so it may be damaged. Copy its old content back, or make ` +
      `sure that it is right. Then delete the copy. What it held before is in ${JSON.stringify(damaged)}`,
  );
}

function haveSameContent(copy: string, path: string): boolean {
  try {
    return fs.statSync(copy).isFile() && fs.readFileSync(copy).equals(fs.readFileSync(path));
  } catch {
    // Another user's copy cannot be read.
    return false;
  }
}
