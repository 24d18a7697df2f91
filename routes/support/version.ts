import { readFileSync } from 'node:fs';

// Resolved by name, because this file lies at different depths in the source and in the build.
const manifest = JSON.parse(readFileSync(require.resolve('thinroute/package.json'), 'utf8')) as {
  version: string;
};

export const VERSION = manifest.version;
