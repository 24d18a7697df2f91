import manifest from '../package.json';

/** What package.json says of this service. The build puts a copy of that file in dist. */
export const MANIFEST: { name: string; version: string; description?: string; license?: string } = manifest;
