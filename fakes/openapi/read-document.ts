import { readFileSync } from 'fs';
import { resolve } from 'path';
import { findInProject, loadUnmocked } from '../project';

export type Json = Record<string, unknown>;

export function isObject(value: unknown): value is Json {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Reads an OpenAPI 3 document, in JSON or YAML. An error's message is only the reason, without the file's name. */
export function readDocument(path: string): Json {
  if (/\.[cm]?[jt]s$/i.test(path)) throw new Error('it is a module. Have a test write the document as JSON');
  const text = decode(readBytes(path));
  if (text.trim() === '') throw new Error('it is empty');
  const isJson = /\.json$/i.test(path) || (!/\.ya?ml$/i.test(path) && text.trimStart().startsWith('{'));
  const document = isJson ? parse('JSON', JSON.parse, text) : parse('YAML', yamlParser(path), text);

  if (isObject(document) && 'swagger' in document)
    throw new Error('it is Swagger 2. Convert it to OpenAPI 3');
  if (!isObject(document) || !/^3(?:\.|$)/.test(String(document.openapi)))
    throw new Error('it is not an OpenAPI 3 document, which has a line such as "openapi": "3.1.0"');
  return document;
}

function readBytes(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    const { code = '' } = error as NodeJS.ErrnoException;
    const causes: Record<string, string> = { ENOENT: 'there is no such file', EISDIR: 'it is a folder' };
    throw new Error(causes[code] ?? `the system says ${code}`, { cause: error });
  }
}

/** PowerShell writes UTF-16. The first character is ASCII, so with no byte-order mark a zero byte shows that. */
function decode(bytes: Buffer): string {
  const [first, second] = bytes;
  if (first === 0xff || second === 0) return new TextDecoder('utf-16le').decode(bytes);
  if (first === 0xfe || first === 0) return new TextDecoder('utf-16be').decode(bytes);
  return new TextDecoder().decode(bytes);
}

function parse(format: string, parser: (text: string) => unknown, text: string): unknown {
  try {
    return parser(text);
  } catch (error) {
    throw new Error(`it is not valid ${format}: ${(error as Error).message.split(/:?\n/)[0]}`, {
      cause: error,
    });
  }
}

function yamlParser(path: string): (text: string) => unknown {
  const find = (name: string) => findInProject(name, resolve(path));
  const yaml = find('yaml');
  const jsYaml = find('js-yaml');
  if (yaml) {
    const { parse } = loadUnmocked(yaml) as { parse: (text: string, options: object) => unknown };
    // Documents share their error responses through anchors and `<<`, often hundreds of times.
    return (text) => parse(text, { merge: true, maxAliasCount: -1 });
  }
  if (jsYaml) return (loadUnmocked(jsYaml) as { load: (text: string) => unknown }).load;
  throw new Error("YAML needs the project's own yaml or js-yaml: npm install --save-dev yaml");
}
