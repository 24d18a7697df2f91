import { isUtf8 } from 'buffer';
import { type IncomingMessage, ServerResponse } from 'http';
import { types } from 'util';
import { brotliDecompressSync, constants, unzipSync } from 'zlib';
import { sharedHidden } from '../hidden';
import { patch } from '../watch/patches';
import { watchRequest } from '../watch/watch';
import type { SentRequest } from './report';

const MAX_BYTES = 16 * 1024;
const MAX_DECODED_BYTES = 32 * 1024 * 1024;

const bodies = sharedHidden<WrittenResponse>('written response');

/** The status and the start of the body, as they leave the server. */
class WrittenResponse {
  private readonly chunks: Buffer[] = [];
  private room = MAX_BYTES;
  private encoding: string | undefined;
  isCut = false;

  constructor(readonly status: number) {}

  take(res: ServerResponse, chunk: unknown, charset: unknown): void {
    this.encoding ??= String(res.getHeader('content-encoding') ?? '');
    const bytes = bytesOf(chunk, charset, this.room + 1);
    if (bytes.length > this.room) this.isCut = true;
    const kept = bytes.subarray(0, this.room);
    if (kept.length > 0) this.chunks.push(kept);
    this.room -= kept.length;
  }

  get body(): Buffer {
    const bytes = Buffer.concat(this.chunks);
    const maxOutputLength = MAX_DECODED_BYTES;
    try {
      if (this.encoding === 'br')
        return brotliDecompressSync(bytes, {
          finishFlush: constants.BROTLI_OPERATION_FLUSH,
          maxOutputLength,
        });
      if (this.encoding === 'gzip' || this.encoding === 'deflate')
        return unzipSync(bytes, { finishFlush: constants.Z_SYNC_FLUSH, maxOutputLength });
    } catch {
      // The bytes are not what the header says, so they are shown as they are.
    }
    return bytes;
  }

  /** Undefined for a binary body. */
  get text(): string | undefined {
    const { body } = this;
    // A cut may fall inside a character.
    const isText = [0, 1, 2, 3].some(
      (cut) => (cut === 0 || this.isCut) && isUtf8(body.subarray(0, body.length - cut)),
    );
    return isText ? body.toString() : undefined;
  }
}

/** Fills in `sent.response` as the server writes it. */
export function captureResponse(sent: SentRequest, req: IncomingMessage, res: ServerResponse): void {
  for (const name of ['write', 'end']) {
    patch<ServerResponse>(ServerResponse.prototype, name, (write, self, args) => {
      const wasOpen = !self.writableEnded;
      const result: unknown = Reflect.apply(write, self, args);
      if (wasOpen) bodies.get(self)?.take(self, args[0], args[1]);
      return result;
    });
  }
  watchRequest(req, res, {
    onStatus(status) {
      const response = new WrittenResponse(status);
      sent.response = response;
      // Node.js discards any body that is written to these responses.
      if (req.method !== 'HEAD' && status !== 204 && status !== 304) bodies.set(res, response);
    },
  });
}

/** Returns a copy, because a writer may fill the same buffer again. */
function bytesOf(chunk: unknown, charset: unknown, most: number): Buffer {
  if (types.isUint8Array(chunk)) return Buffer.from(chunk.subarray(0, most));
  if (typeof chunk !== 'string') return Buffer.alloc(0);
  const encoding = typeof charset === 'string' && Buffer.isEncoding(charset) ? charset : 'utf8';
  // In hex, a byte takes two characters.
  return Buffer.from(chunk.slice(0, 2 * most), encoding);
}
