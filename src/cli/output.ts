import { once } from 'node:events';
import { ThinrouteError } from '../errors';

export const USAGE_ERROR = 2;

/** Writes to standard output, and respects backpressure. */
export async function print(chunk: string | Uint8Array): Promise<void> {
  if (!process.stdout.write(chunk)) await once(process.stdout, 'drain');
}

export function warn(message: string): void {
  process.stderr.write(`thinroute: ${message}\n`);
}

/** Prints an error that the user can fix. Any other error is a bug, and is rethrown with its stack trace. */
export function reportUserError(error: unknown): void {
  if (!(error instanceof ThinrouteError)) throw error;
  warn(error.message);
  for (const { line, message } of error.errors.slice(1)) warn(`line ${line}: ${message}`);
}

/** A reader such as `head` closing the pipe is a normal way to stop. */
export function exitWhenOutputCloses(): void {
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') warn(`cannot write the output: ${error.code}`);
    process.exit(error.code === 'EPIPE' ? 0 : 1);
  });
}
