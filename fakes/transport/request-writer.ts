import { validateHeaderName, validateHeaderValue } from 'http';
import { PassThrough, type Stream } from 'stream';
import { URLSearchParams } from 'url';
import { types } from 'util';
import type { Headers } from './options';

/* Serialises a request. The type of a body is detected without `instanceof`, which fails across Jest's realms. */

export interface Payload {
  type?: string;
  bytes?: Buffer;
  stream?: AsyncIterable<string | Uint8Array>;
}

const FORM = 'application/x-www-form-urlencoded';

/** Merges the layers into a flat list of names and values. For each header, the first layer that has it wins. */
export function headerList(...layers: (Headers | undefined)[]): string[] {
  const list: string[] = [];
  const named = new Set<string>();
  for (const headers of layers) {
    for (const name in headers) {
      const value = headers[name];
      // A message is framed by its length or in chunks, never both.
      const role = name.toLowerCase().replace('transfer-encoding', 'content-length');
      if (value === undefined || named.has(role)) continue;
      named.add(role);
      for (const each of typeof value === 'object' ? value : [value]) list.push(name, String(each).trim());
    }
  }
  return list;
}

export function headerIn(list: string[], name: string): string | undefined {
  const at = list.findIndex((each, i) => i % 2 === 0 && each.toLowerCase() === name);
  return at < 0 ? undefined : list[at + 1];
}

export function headOf(method: string, url: string, list: string[]): Buffer {
  let head = `${method} ${url} HTTP/1.1\r\n`;
  for (let i = 0; i < list.length; i += 2) {
    validateHeaderName(list[i]);
    validateHeaderValue(list[i], list[i + 1]);
    head += `${list[i]}: ${list[i + 1]}\r\n`;
  }
  return Buffer.from(`${head}\r\n`, 'latin1');
}

export function chunkOf(bytes: Buffer): Buffer {
  return bytes.length === 0
    ? bytes
    : Buffer.concat([Buffer.from(`${bytes.length.toString(16)}\r\n`), bytes, Buffer.from('\r\n')]);
}

export const LAST_CHUNK = Buffer.from('0\r\n\r\n');

export function urlOf(url = '/', query?: object): string {
  const added = query ? formOf(query) : '';
  const joiner = url.includes('?') ? '&' : '?';
  const whole = added ? url + joiner + added : url;
  return whole.replace(/[^!-~]+/g, encodeURI);
}

/** Encodes a form or a query. An array repeats its key, and nested keys are written in brackets. */
function formOf(data: object): string {
  if (typeof data === 'string' || kindOf(data) === 'URLSearchParams')
    return new URLSearchParams(data as URLSearchParams).toString();
  const form = new URLSearchParams();
  const add = (name: string, value: unknown) => {
    if (types.isDate(value)) form.append(name, value.toISOString());
    else if (Array.isArray(value))
      value.forEach((item, i) => add(isNested(item) ? `${name}[${i}]` : name, item));
    else if (isNested(value))
      for (const [key, member] of Object.entries(value)) add(`${name}[${key}]`, member);
    else if (value !== undefined) form.append(name, String((value as string | null) ?? ''));
  };
  for (const [name, value] of Object.entries(data)) add(name, value);
  return form.toString();
}

function isNested(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !types.isDate(value);
}

function kindOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** Returns a promise only if the body needs one, so that most requests start synchronously. */
export function payloadOf(body: unknown, givenType = ''): Payload | Promise<Payload> {
  if (body === undefined) return {};
  if (typeof body === 'string') return { bytes: Buffer.from(body) };
  if (ArrayBuffer.isView(body)) return { bytes: Buffer.from(body.buffer, body.byteOffset, body.byteLength) };
  if (types.isAnyArrayBuffer(body)) return { bytes: Buffer.from(body) };
  if (isNested(body)) {
    const kind = kindOf(body);
    const isFormObject = kind === 'Object' && givenType.toLowerCase().startsWith(FORM) && !isStream(body);
    if (kind === 'URLSearchParams' || isFormObject)
      return { type: `${FORM};charset=UTF-8`, bytes: Buffer.from(formOf(body)) };
    if (['FormData', 'Blob', 'File'].includes(kind)) return asFetchSends(body as Blob);
    if (isStream(body)) return streamed(body);
    if (/^multipart\/form-data$/i.test(givenType))
      throw new TypeError('Give a multipart body as FormData, with no content type: it needs a boundary');
  }
  return { type: 'application/json', bytes: Buffer.from(JSON.stringify(body)) };
}

async function asFetchSends(body: Blob): Promise<Payload> {
  const encoded = new Response(body);
  return {
    type: encoded.headers.get('content-type') ?? undefined,
    bytes: Buffer.from(await encoded.arrayBuffer()),
  };
}

function isStream(body: object): boolean {
  return Symbol.asyncIterator in body || typeof (body as Stream).pipe === 'function';
}

/** The package form-data makes an old-style stream that knows its own type. */
function streamed(body: object): Payload {
  if (Symbol.asyncIterator in body) return { stream: body as Payload['stream'] };
  const old = body as Stream & { getHeaders?(): Record<string, string> };
  const stream = new PassThrough();
  old.on('error', (error: Error) => stream.destroy(error));
  old.pipe(stream);
  return { type: old.getHeaders?.()['content-type'], stream };
}
