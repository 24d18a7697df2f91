import type { Request } from 'express';
import { brotliDecompressSync, gunzipSync, inflateSync } from 'node:zlib';
import { InvalidInputError, quote, ThinrouteError } from '../../errors';
import { readJson, readPlainJson } from '../../json/parse';
import { printJson } from '../../json/print';

/** Parsing a body of this size takes a few milliseconds at most. */
export const SMALL_BODY_BYTES = 16 * 1024;

const DECOMPRESSORS = new Map([
  ['gzip', gunzipSync],
  ['x-gzip', gunzipSync],
  ['deflate', inflateSync],
  ['br', brotliDecompressSync],
]);

/** A request's body as it was sent. It is decompressed and parsed once, by the process that needs it. */
export class Body {
  /** The content type without parameters, in lower case. */
  readonly type: string;
  readonly charset: string | undefined;
  private decompressed: Uint8Array | undefined;
  private parsed: unknown;
  private parsedExactly: unknown;
  private measured: number | undefined;

  constructor(
    readonly chunks: Uint8Array[],
    readonly contentType = '',
    readonly compression?: string,
    private readonly maxBytes = Infinity,
  ) {
    this.type = contentType.split(';')[0].trim().toLowerCase();
    this.charset = /;\s*charset="?([^";\s]+)/i.exec(contentType)?.[1];
  }

  get bytes(): Uint8Array {
    const bytes = this.decompress(this.maxBytes);
    if (!bytes) throw bodyTooLarge(this.maxBytes);
    return bytes;
  }

  get json(): unknown {
    this.parsed ??= readPlainJson(this.bytes, 'the body', this.charset);
    return this.parsed;
  }

  /** Like `json`, but a number that would lose precision as a double is an `ExactNumber`. */
  get exactJson(): unknown {
    this.parsedExactly ??= readJson(this.bytes, 'the body', this.charset);
    return this.parsedExactly;
  }

  /**
   * The decompressed length of a small body. A large body is not fully decompressed, so the result is then only some
   * number above `SMALL_BODY_BYTES`.
   */
  get length(): number {
    const sent = byteLengthOf(this.chunks);
    if (!this.compression || sent > SMALL_BODY_BYTES) return sent;
    const limit = Math.min(SMALL_BODY_BYTES, this.maxBytes);
    this.measured ??= this.decompress(limit)?.length ?? SMALL_BODY_BYTES + 1;
    return this.measured;
  }

  /** Returns undefined if the result would be longer than `maxOutputLength`. */
  private decompress(maxOutputLength: number): Uint8Array | undefined {
    if (this.decompressed) return this.decompressed;
    const sent = this.chunks.length === 1 ? this.chunks[0] : Buffer.concat(this.chunks);
    const decompress = DECOMPRESSORS.get(this.compression!);
    try {
      this.decompressed = decompress ? decompress(sent, { maxOutputLength }) : sent;
      return this.decompressed;
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (code === 'ERR_BUFFER_TOO_LARGE') return undefined;
      throw new InvalidInputError(`the body could not be read: ${message}`);
    }
  }
}

export const BODY = Symbol.for('thinroute.body');

/** The body that `operation` has read, or else the `req.body` of a body parser or a unit test. */
export function bodyOf(req: Request & { [BODY]?: Body }): Body {
  return req[BODY] ?? parsedBodyOf(req);
}

/** Converts the `req.body` from a body parser or a unit test back into the bytes that a client would have sent. */
export function parsedBodyOf(req: Request): Body {
  const header = req.get('content-type') ?? '';
  const body: unknown = req.body === undefined ? new Uint8Array() : req.body;
  if (ArrayBuffer.isView(body)) return new Body([body as Uint8Array], header);
  // Text has been decoded already, so the header's charset does not apply.
  if (typeof body === 'string') return new Body([Buffer.from(body)], header.split(';')[0]);
  if (/^\s*application\/x-www-form-urlencoded/i.test(header))
    throw new InvalidInputError('the body was taken for a form: send it as application/json or text/plain');
  return new Body([Buffer.from(printJson(body))], 'application/json');
}

/** The length of the body, of any type, whether `operation` or a body parser has read it. */
export function bodyLengthOf(req: Request & { [BODY]?: Body }): number {
  if (req[BODY]) return req[BODY].length;
  const body: unknown = req.body;
  if (typeof body === 'string' || ArrayBuffer.isView(body))
    return Buffer.byteLength(body as string | Uint8Array);
  // A parser may have inflated the body, or have put files elsewhere on the request.
  const declared = Number(req.headers['content-length'] ?? 0);
  return body === undefined ? declared : Math.max(declared, printJson(body).length);
}

/** The body's Content-Encoding, or undefined if it is not compressed. Throws for an unsupported one. */
export function compressionOf(req: Request): string | undefined {
  const name = req.headers['content-encoding']?.toLowerCase();
  if (!name || name === 'identity') return undefined;
  if (DECOMPRESSORS.has(name)) return name;
  const message = `Content-Encoding ${quote(name)} is not one of gzip, deflate, br`;
  throw new ThinrouteError('unsupported_encoding', message);
}

export function bodyTooLarge(maxBytes: number): ThinrouteError {
  return new ThinrouteError('body_too_large', `the body is past the limit of ${maxBytes} bytes`);
}

export function byteLengthOf(chunks: readonly (string | Uint8Array)[]): number {
  return chunks.reduce((total, chunk) => total + Buffer.byteLength(chunk), 0);
}
