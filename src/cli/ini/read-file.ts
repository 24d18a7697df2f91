import { realpathSync } from 'node:fs';
import { readWhole } from '../files';
import { checkWhole, leftoverCopiesOf } from '../safe-write/cut-off-edit';

/** Reads a file, or standard input. It refuses one that a killed edit may have damaged. */
export async function readIniFile(file: string): Promise<Buffer> {
  const path = file === '-' ? undefined : pathBehind(file);
  if (path !== undefined && leftoverCopiesOf(path).length > 0) {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- reading seldom needs it
    const { whenUnlocked } = require('../safe-write/lock') as typeof import('../safe-write/lock');
    // The edit may still be under way.
    await whenUnlocked(path, () => checkWhole(path));
  }
  return readWhole(file);
}

/** Gives undefined for a pipe, or a file that is not there. */
function pathBehind(file: string): string | undefined {
  try {
    return realpathSync.native(file);
  } catch {
    return undefined;
  }
}
