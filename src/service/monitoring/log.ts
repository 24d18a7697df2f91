import { type Logger, pino } from 'pino';
import { traceOf } from '../errors/trace';
import { LogOutput } from './log-output';

/** The service's log. */
export interface Log {
  logger: Logger;
  output: LogOutput;
  /** What the log may say of an error. */
  traceOf(this: void, error: unknown): unknown;
}

export function createLog({ logLevel }: { logLevel: string }): Log {
  const output = new LogOutput();
  return { logger: pino({ level: logLevel }, output), output, traceOf };
}
