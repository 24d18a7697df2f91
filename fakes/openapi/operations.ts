import { isObject, type Json } from './read-document';

/** HEAD and OPTIONS are left out, since Express responds to those by itself. */
export const COMPARED_METHODS = ['get', 'put', 'post', 'delete', 'patch', 'trace'];

/** One method of one path of the document. */
export interface Operation {
  /** In lower case. */
  method: string;
  /** The path as it is written in the document. */
  path: string;
  /** That path under the base path of each of its servers. */
  fullPaths: string[];
  /** The media types of each documented status, which may be a range such as `4XX`, or `DEFAULT`. */
  responses: Map<string, string[]>;
}

interface Server {
  url?: string;
  variables?: Record<string, { default?: string } | undefined>;
}

/** Throws if a needed part cannot be read. The message is only the reason, and the caller adds the file's name. */
export function operationsOf(document: Json): Operation[] {
  const paths = entriesOf(document.paths).filter(([path]) => !path.startsWith('x-'));
  const operations = paths.flatMap(([path, given]) => {
    const item = resolve(document, given);
    if (isExternal(item))
      throw new Error(`${path} is in another file, ${item.$ref}. Bundle the document into one`);
    const methods = COMPARED_METHODS.filter((method) => isObject(item[method]));
    return methods.map((method) => operationAt(document, item, method, path));
  });
  if (operations.length === 0) throw new Error('it has no operations');
  return operations;
}

function operationAt(document: Json, item: Json, method: string, path: string): Operation {
  const operation = resolve(document, item[method]);
  if (isExternal(operation))
    throw new Error(`${method} ${path} is in another file, ${operation.$ref}. Bundle the document into one`);
  const servers = [operation.servers, item.servers, document.servers].find(isFilledList) ?? [{ url: '/' }];
  const fullPaths = new Set(servers.map((server) => basePathOf(server) + path));
  const responses = new Map<string, string[]>();
  for (const [status, response] of entriesOf(resolve(document, operation.responses))) {
    // A response in another file shows no content, and so allows any type.
    const types = entriesOf(resolve(document, response).content).map(([type]) => mediaTypeOf(type));
    if (!status.startsWith('x-')) responses.set(status.toUpperCase(), types);
  }
  return { method, path, fullPaths: [...fullPaths], responses };
}

/** The path of a server's URL, with its variables at their defaults, and with no trailing slash. */
function basePathOf(server: unknown): string {
  const { url = '', variables = {} } = Object(server) as Server;
  const filled = String(url).replace(/\{(.*?)\}/g, (whole, name: string) =>
    String(variables[name]?.default ?? whole),
  );
  // People also write a host with no scheme, such as localhost:3000/api.
  const path = filled.replace(/^(?:[^/]*\/\/|(?=[^/.]+[.:])|(?=localhost\b))[^/]*/, '');
  const segments = path.split('/').filter((segment) => !['', '.', '..'].includes(segment));
  return segments.map((segment) => `/${segment}`).join('');
}

/** Follows local `$ref`s. A reference to another file is returned unchanged. */
function resolve(document: Json, start: unknown): Json {
  const followed = new Set<string>();
  let value = Object(start) as Json;
  while (typeof value.$ref === 'string' && value.$ref.startsWith('#')) {
    const { $ref, ...siblings } = value;
    if (followed.has($ref)) throw new Error(`the $ref ${$ref} goes round in a circle`);
    followed.add($ref);
    value = { ...partAt(document, $ref), ...siblings };
  }
  return value;
}

function partAt(document: Json, reference: string): Json {
  let part: unknown = document;
  for (const token of reference.split('/').slice(1)) {
    const key = decodeURIComponent(token).replaceAll('~1', '/').replaceAll('~0', '~');
    part = (Object(part) as Json)[key];
  }
  if (!isObject(part)) throw new Error(`the $ref ${reference} leads nowhere`);
  return part;
}

function isExternal(part: Json): part is { $ref: string } {
  return typeof part.$ref === 'string';
}

function isFilledList(value: unknown): value is unknown[] {
  return Array.isArray(value) && value.length > 0;
}

function entriesOf(value: unknown): [string, unknown][] {
  return isObject(value) ? Object.entries(value) : [];
}

function mediaTypeOf(contentType: string): string {
  return contentType.split(';')[0].trim().toLowerCase();
}
