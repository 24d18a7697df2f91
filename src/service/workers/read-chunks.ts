import type { IncomingMessage } from 'node:http';
import { finished } from 'node:stream/promises';
import { InvalidInputError } from '../../errors';

// Each chunk has the overhead of an object, however small it is, so this many are merged into one.
const MAX_LOOSE_CHUNKS = 256;

/**
 * Collects a message's chunks without joining them. `accept` is called with each chunk's length, and may throw. The
 * rest is then discarded as it arrives, so that a client that is still sending can read the error response.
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
      chunks.push(chunk);
      if (chunks.length - merged < MAX_LOOSE_CHUNKS) return;
      const loose = chunks.splice(merged);
      chunks.push(Buffer.concat(loose));
      merged = chunks.length;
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

/** Reads a message into one buffer. If its length is known, its bytes are never held twice. */
export async function readIntoBuffer(message: IncomingMessage): Promise<Buffer> {
  const length = message.headers['content-length'];
  if (length === undefined) return Buffer.concat(await readChunks(message));
  const whole = Buffer.allocUnsafe(Number(length));
  let filled = 0;
  message.on('data', (chunk: Buffer) => {
    filled += chunk.copy(whole, filled);
  });
  await finished(message);
  return whole.subarray(0, filled);
}
