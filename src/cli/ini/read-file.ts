import { realpathSync } from 'node:fs';
import { readFileOrStdin } from '../files';
import { assertUndamaged, leftoverCopiesOf } from '../safe-write/interrupted-edit';

/** Reads a file, or standard input. Throws if an interrupted edit may have damaged the file. */
export async function readIniFile(file: string): Promise<Buffer> {
  const path = file === '-' ? undefined : realPathOf(file);
  if (path !== undefined && leftoverCopiesOf(path).length > 0) {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- reading seldom needs it
    const { whenUnlocked } = require('../safe-write/lock') as typeof import('../safe-write/lock');
    // The edit may still be under way.
    await whenUnlocked(path, () => assertUndamaged(path));
  }
  return readFileOrStdin(file);
}

/** Returns undefined for a pipe or a missing file. */
function realPathOf(file: string): string | undefined {
  try {
    return realpathSync.native(file);
  } catch {
    return undefined;
  }
}
