import { finished } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import { InvalidInputError } from '../errors';

const MAGIC = Buffer.from([0x1f, 0x8b]);

/** A byte of gzip may stand for a thousand, so it is unpacked a little at a time. */
const STEP = 16_384;

/** The chunks of a file, unpacked if they start as gzip does. */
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

/** Not a pipeline, which on an error drops what it has unpacked and not yet handed on. */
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
