import { createReadStream, readFileSync } from 'node:fs';
import { InvalidInputError } from '../errors';

/** Turns a system error into a one-line error that names the file. Any other error is returned unchanged. */
export function fileError(error: unknown, verb: string, file: string): unknown {
  const { syscall, message } = error as NodeJS.ErrnoException;
  if (!syscall) return error;
  const reason = message.replace(/^\w+: ([^,]+),[^]*/, '$1');
  return new InvalidInputError(`cannot ${verb} ${JSON.stringify(file)}: ${reason}`);
}

/** `-` is standard input. */
export async function* chunksOf(file: string): AsyncGenerator<Buffer> {
  try {
    yield* file === '-' ? process.stdin : createReadStream(file);
  } catch (error) {
    throw fileError(error, 'read', file);
  }
}

export async function readFileOrStdin(file: string): Promise<Buffer> {
  try {
    if (file !== '-') return readFileSync(file);
  } catch (error) {
    throw fileError(error, 'read', file);
  }
  const chunks: Buffer[] = [];
  for await (const chunk of chunksOf(file)) chunks.push(chunk);
  return Buffer.concat(chunks);
}
