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

export function createLog({
  logLevel,
  logErrorMessages,
}: {
  logLevel: string;
  logErrorMessages: boolean;
}): Log {
  const output = new LogOutput();
  const logger = pino({ level: logLevel }, output);
  return { logger, output, traceOf: (error) => traceOf(error, logErrorMessages) };
}
