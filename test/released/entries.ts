import { join } from 'node:path';

/** The file behind one of a package's `exports`, which may be elsewhere in each release. */
export function fileOf(folder, entry, condition = 'default') {
  const { exports } = require(join(folder, 'package.json'));
  return join(folder, exports[entry][condition]);
}

export const libraryIn = (folder) => require(fileOf(folder, '.'));

export const appIn = (folder) => require(fileOf(folder, './app')).createApp;
