import manifest from '../package.json';

/** This service's metadata from package.json. The build copies that file into dist. */
export const MANIFEST: { name: string; version: string; description?: string; license?: string } = manifest;
