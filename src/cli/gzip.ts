import { finished } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import { InvalidInputError } from '../errors';

const MAGIC = Buffer.from([0x1f, 0x8b]);

/** Gzip can expand a thousandfold, so only this many bytes are decompressed at a time. */
const STEP = 16_384;

/** Yields the chunks of a file, decompressed if the file starts with gzip's magic number. */
export async function* unzipped(chunks: AsyncGenerator<Buffer>, file: string): AsyncGenerator<Buffer> {
  let start: Buffer = Buffer.alloc(0);
  while (start.length < MAGIC.length) {
    const next = await chunks.next();
    if (next.done) break;
    start = Buffer.concat([start, next.value]);
  }
  const whole = withStart(start, chunks);
  const isGzip = start.subarray(0, MAGIC.length).equals(MAGIC);
  yield* isGzip ? gunzip(whole, file) : whole;
}

async function* withStart(start: Buffer, rest: AsyncGenerator<Buffer>): AsyncGenerator<Buffer> {
  yield start;
  yield* rest;
}

/** Avoids `stream.pipeline`, which on an error discards output that is decompressed but not yet read. */
async function* gunzip(chunks: AsyncIterable<Buffer>, file: string): AsyncGenerator<Buffer> {
  const unpacked: Buffer[] = [];
  const stream = createGunzip({ chunkSize: 65_536 }).on('data', (chunk: Buffer) => unpacked.push(chunk));
  let resume = () => {};
  let isOver = false;
  const outcome = finished(stream)
    .catch((error: Error) => error)
    .finally(() => {
      isOver = true;
      resume();
    });
  for await (const chunk of chunks) {
    for (let at = 0; at < chunk.length && !isOver; at += STEP) {
      await new Promise<void>((resolve) => {
        resume = resolve;
        stream.write(chunk.subarray(at, at + STEP), () => resolve());
      });
      yield* unpacked.splice(0);
    }
    if (isOver) break;
  }
  stream.end();
  const error = await outcome;
  yield* unpacked;
  if (error)
    throw new InvalidInputError(`cannot read all of ${JSON.stringify(file)} as gzip: ${error.message}`);
}
