import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const folders = [];

after(function () {
  this.timeout(120_000);
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
});

/** An empty folder that is removed when the run ends. */
export function scratchFolder() {
  folders.push(mkdtempSync(join(tmpdir(), 'thinroute-')));
  return folders.at(-1);
}
