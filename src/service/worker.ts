import { move, transferableSymbol, valueSymbol } from 'piscina';
import { type JobInput, type JobName, JOBS } from '../../routes/jobs';
import { type ErrorCode, type Fault, ThinrouteError } from '../errors';

export interface Task<Name extends JobName = JobName> {
  name: Name;
  input: JobInput<Name>;
}

/** An error loses its class and fields between threads, so a refusal travels as data. */
export type Outcome = { output: unknown } | { refusal: [code: ErrorCode, message: string, errors: Fault[]] };

export function runTask<Name extends JobName>({ name, input }: Task<Name>): unknown {
  try {
    const output: unknown = JOBS[name].run(input);
    const bytes = output instanceof Uint8Array ? output : (output as { bytes?: Uint8Array }).bytes;
    // Bytes are handed over and not copied, unless they share their memory, as small Buffers do.
    const owned = bytes && bytes.length > Buffer.poolSize ? [bytes.buffer] : [];
    return move({
      [transferableSymbol]: owned,
      [valueSymbol]: { output } satisfies Outcome,
    });
  } catch (error) {
    if (!(error instanceof ThinrouteError)) throw error;
    return { refusal: [error.code, error.message, error.errors] } satisfies Outcome;
  }
}
