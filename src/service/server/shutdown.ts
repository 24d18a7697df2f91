import { Server as NetServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import type { BuiltApp } from '../build-app';
import type { Log } from '../monitoring/log';
import type { ServerSettings } from '../settings/core-settings';
import type { HttpServer } from './http-server';

/** A request in flight may still turn into a stream, so this is how often to look. */
const EVENT_STREAMS_MS = 50;

interface Running {
  built: BuiltApp;
  http: HttpServer;
  settings: ServerSettings;
  log: Log;
  /** Runs the definition's `stop`. */
  stop(this: void): Promise<void>;
}

/** Lets the requests finish and then runs `stop`, all within the grace period. Gives the exit code. */
export async function shutDown(
  signal: string,
  { built, http, settings, log, stop }: Running,
): Promise<number> {
  const { logger, traceOf } = log;
  logger.info({ signal }, 'shutting down');
  built.beginShutdown();
  const grace = sleep(settings.shutdownGraceMs, 'too late');
  const delayMs = signal === 'SIGINT' ? 0 : settings.shutdownDelayMs;
  await Promise.race([drain(http, delayMs), grace]);
  http.close();
  await built.close();

  try {
    // With no time left, a `stop` that ends at once still counts.
    const outcome = await Promise.race([stop(), grace.then((late) => sleep(0, late))]);
    if (outcome === 'too late') logger.warn('stop() did not end within SHUTDOWN_GRACE_MS');
    return 0;
  } catch (error) {
    logger.error({ error: traceOf(error) }, 'stop() failed');
    return 1;
  }
}

/** Goes on responding for a while, so that a balancer sees /readyz fail before connections are refused. */
async function drain(http: HttpServer, delayMs: number): Promise<void> {
  http.stopKeepingAlive();
  const inFlight = http.answersEnded();
  await sleep(delayMs);
  // Their clients connect again at once, so this waits until the balancer sends them elsewhere.
  setInterval(() => http.endEventStreams(), EVENT_STREAMS_MS).unref();
  await inFlight;
  // This only stops listening. The HTTP server's own close() would also cut off responses that are not yet sent.
  NetServer.prototype.close.call(http.server);
  // An open connection may still bring one last request.
  let hadResponses = true;
  while (hadResponses) hadResponses = await http.answersEnded();
}
