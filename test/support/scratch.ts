import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { whenRunEnds } from './clean-up';

/** An empty folder that is removed when the run ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'thinroute-'));
  whenRunEnds(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
