import { types } from 'node:util';
import { type DestinationStream, type Logger, pino } from 'pino';
import { traceOf } from '../errors/trace';
import { LogOutput } from './log-output';

/** The service's log. */
export interface Log {
  logger: Logger;
  output: LogOutput;
  /** Reduces an error to the parts that are safe to log. */
  traceOf(this: void, error: unknown): unknown;
}

export interface LogSettings {
  logLevel: string;
  logErrorMessages: boolean;
}

export function createLog(settings: LogSettings): Log {
  const output = new LogOutput();
  const logger = createLogger(settings, output);
  return { logger, output, traceOf: (error) => traceOf(error, settings.logErrorMessages) };
}

export function createLogger({ logLevel, logErrorMessages }: LogSettings, output: DestinationStream): Logger {
  // pino would log all of an error's properties, and those of an HTTP client's error include its credentials.
  const serialize = (value: unknown) =>
    value instanceof Error || types.isNativeError(value) ? traceOf(value, logErrorMessages) : value;
  return pino({ level: logLevel, serializers: { err: serialize, error: serialize } }, output);
}
