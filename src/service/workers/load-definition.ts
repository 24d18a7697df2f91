import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { DEFINITION, type Definition } from '../definition';

interface Exports {
  service?: { [DEFINITION]?: Definition };
}

/** The definition of the service that a module exports as `service`. */
export async function loadDefinition(path: string): Promise<Definition> {
  const { service } = await load(path);
  const definition = service?.[DEFINITION];
  if (!definition) throw new TypeError(`${path} must export the result of defineService as "service"`);
  return definition;
}

/**
 * Tries `require` first, because a TypeScript loader may hook only that. A module with top-level await needs
 * `import`.
 */
async function load(path: string): Promise<Exports> {
  try {
    return createRequire(path)(path) as Exports;
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const needsImport =
      /^ERR_REQUIRE_(?:ESM|ASYNC_MODULE)$/.test(code ?? '') || /top-level await/i.test(message);
    if (!needsImport) throw error;
    return (await import(pathToFileURL(path).href)) as Exports;
  }
}
