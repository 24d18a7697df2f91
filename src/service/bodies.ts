import type { IncomingMessage } from 'node:http';
import { brotliDecompressSync, gunzipSync, inflateSync } from 'node:zlib';
import { InvalidInputError, quote, ThinrouteError } from '../errors';

const DECOMPRESSORS = new Map([
  ['gzip', gunzipSync],
  ['x-gzip', gunzipSync],
  ['deflate', inflateSync],
  ['br', brotliDecompressSync],
]);
// Each chunk costs an object, however few bytes it has.
const MOST_LOOSE_CHUNKS = 256;

export function tooLarge(maxBytes: number): ThinrouteError {
  return new ThinrouteError('body_too_large', `the body is past the limit of ${maxBytes} bytes`);
}

/** How the body is compressed, if it is. */
export function compressionOf(req: IncomingMessage): string | undefined {
  const name = req.headers['content-encoding']?.toLowerCase();
  if (!name || name === 'identity') return undefined;
  if (DECOMPRESSORS.has(name)) return name;
  const message = `Content-Encoding ${quote(name)} is not one of gzip, deflate, br`;
  throw new ThinrouteError('unsupported_encoding', message);
}

/** Gives undefined if the result would pass `maxBytes`. */
export function decompress(bytes: Buffer, compression: string | undefined, maxBytes: number) {
  try {
    return compression ? DECOMPRESSORS.get(compression)!(bytes, { maxOutputLength: maxBytes }) : bytes;
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === 'ERR_BUFFER_TOO_LARGE') return undefined;
    throw new InvalidInputError(`the body could not be read: ${message}`);
  }
}

/**
 * Gathers a message's chunks, without joining them. `accept` sees each one's length and may throw. The
 * rest is then thrown away as it comes, so that a sender who is still writing gets to read the refusal.
 */
export function readChunks(message: IncomingMessage, accept?: (bytes: number) => void): Promise<Buffer[]> {
  return new Promise((resolve, reject: (error: Error) => void) => {
    let chunks: Buffer[] = [];
    let merged = 0;
    const stop = () => {
      message.off('data', onData).off('end', onEnd).off('close', onClose);
      chunks = [];
    };
    const fail = (error: Error) => {
      stop();
      reject(error);
    };
    const onData = (chunk: Buffer) => {
      try {
        accept?.(chunk.length);
      } catch (error) {
        return fail(error as Error);
      }
      if (chunks.push(chunk) - merged < MOST_LOOSE_CHUNKS) return;
      merged = chunks.push(Buffer.concat(chunks.splice(merged)));
    };
    const onEnd = () => {
      resolve(chunks);
      stop();
    };
    const onClose = () => fail(new InvalidInputError('the body could not be read: it was cut off'));
    if (message.destroyed) onClose();
    else message.on('data', onData).on('end', onEnd).on('close', onClose).resume();
  });
}

export function lengthOf(chunks: readonly (string | Uint8Array)[]): number {
  return chunks.reduce((total, chunk) => total + Buffer.byteLength(chunk), 0);
}
