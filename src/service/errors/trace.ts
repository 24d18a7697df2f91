import { WorkerFault } from '../workers/protocol';

/** An error's name and stack frames. Its message stays out, because it may quote the request's body. */
export function traceOf(error: unknown): unknown {
  if (error instanceof WorkerFault) return error.trace;
  const { name, code, message = '', stack = '' } = Object(error) as Partial<NodeJS.ErrnoException>;
  return { name, code, frames: stack.replace(message, '').match(/(?<=^ {4}at ).*/gm) };
}
