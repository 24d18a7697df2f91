// The package is required by its name, because this file lies at different depths in the source and in the build.
// eslint-disable-next-line @typescript-eslint/no-require-imports
export const VERSION = (require('thinroute/package.json') as { version: string }).version;
