import { Dicer } from '@fastify/busboy';
import { MIMEType, type MIMEParams } from 'node:util';
import { InvalidInputError } from '../../src/errors';
import type { Body } from '../../src/service/input/body';

/** The parser creates a stream for each part, and a large body could hold millions of parts. */
const MAX_PARTS = 1000;

export interface Part {
  name: string;
  /** Undefined for a field that is not a file. A file's name may be empty. */
  filename: string | undefined;
  charset: string | undefined;
  bytes: Uint8Array;
}

interface RawPart {
  /** Keyed by lower-case name. The values are Latin-1, so each character is one byte. */
  headers: Partial<Record<string, string[]>>;
  chunks: Buffer[];
}

/** The fields and files of a `multipart/form-data` body. */
export async function readParts({ bytes, contentType }: Body): Promise<Part[]> {
  try {
    const boundary = new MIMEType(contentType).params.get('boundary');
    if (!boundary) throw malformed();
    const parts = await split(bytes, boundary);
    return parts.map(decodePart);
  } catch (error) {
    throw error instanceof InvalidInputError ? error : malformed();
  }
}

function malformed(): InvalidInputError {
  return new InvalidInputError('the body is not a well-formed multipart form');
}

/** Uses Busboy's low-level parser, because `Busboy` hides a file's charset and silently skips malformed parts. */
function split(bytes: Uint8Array, boundary: string): Promise<RawPart[]> {
  return new Promise((resolve, reject) => {
    const parts: RawPart[] = [];
    // By default the parser silently truncates long headers. The body size limit already bounds them.
    const options = { boundary, maxHeaderSize: Infinity, maxHeaderPairs: Infinity };
    const parser = new Dicer(options);
    parser.on('part', (stream) => {
      // The body is parsed within `end` below, so throwing stops the parser and rejects the promise.
      if (parts.length === MAX_PARTS)
        throw new InvalidInputError(`the form has more than ${MAX_PARTS} parts`);
      const part: RawPart = { headers: {}, chunks: [] };
      parts.push(part);
      stream.on('header', (headers) => (part.headers = headers as RawPart['headers']));
      stream.on('data', (chunk: Buffer) => part.chunks.push(chunk));
      stream.on('error', reject);
    });
    parser.on('trailer', (rest) => {
      // The parser stops at any line that starts with the closing boundary, which would truncate the file.
      if (/^\S/.test(String(rest))) reject(malformed());
    });
    parser.on('error', reject);
    parser.on('finish', () => resolve(parts));
    parser.end(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength));
  });
}

function decodePart({ headers, chunks }: RawPart): Part {
  const disposition = headers['content-disposition']?.[0] ?? '';
  if (!/^\s*form-data\s*;/i.test(disposition)) throw malformed();
  const parameters = parametersOf(disposition);
  const name = decodeParameter(parameters, 'name');
  if (name === undefined) throw malformed();

  const content = Buffer.concat(chunks);
  const isBase64 = headers['content-transfer-encoding']?.[0].trim().toLowerCase() === 'base64';
  return {
    name,
    filename: decodeParameter(parameters, 'filename'),
    charset: parametersOf(headers['content-type']?.[0] ?? '').get('charset') || undefined,
    bytes: isBase64 ? Buffer.from(content.toString('latin1'), 'base64') : content,
  };
}

/** Parses the parameters after a header's first `;`. They have the same syntax as those of a content type. */
function parametersOf(header: string): MIMEParams {
  // Clients do not escape Windows paths, so a backslash is an escape only before a quote or another backslash.
  const escaped = header.replace(/\\["\\]?/g, (found) => (found === '\\' ? '\\\\' : found));
  return new MIMEType(escaped.replace(/^[^;]*/, 'any/any')).params;
}

/** A parameter is UTF-8, unless it is also given as `key*=charset'language'percent-encoded` (RFC 8187). */
function decodeParameter(parameters: MIMEParams, key: string): string | undefined {
  const extended = parameters.get(`${key}*`);
  if (extended === null) {
    const plain = parameters.get(key);
    // Browsers and curl percent-encode quotes and line ends, and nothing else.
    return plain === null ? undefined : decode(plain).replace(/%(?:22|0A|0D)/gi, decodeURIComponent);
  }
  const [, charset, encoded = extended] = /^([^']*)'[^']*'(.*)$/.exec(extended) ?? [];
  const unescaped = encoded.replace(/%([\da-f]{2})/gi, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
  return decode(unescaped, charset);
}

function decode(bytes: string, charset?: string): string {
  return new TextDecoder(charset || 'utf-8').decode(Buffer.from(bytes, 'latin1'));
}
