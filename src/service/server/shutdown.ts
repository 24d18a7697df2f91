import { Server as NetServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import type { BuiltApp } from '../build-app';
import type { Log } from '../monitoring/log';
import type { ServerSettings } from '../settings/core-settings';
import type { HttpServer } from './http-server';

/** How often to look for event streams to end, since a request in flight may still become one. */
const EVENT_STREAMS_MS = 50;

interface Running {
  built: BuiltApp;
  http: HttpServer;
  settings: ServerSettings;
  log: Log;
  /** Runs the definition's `stop`. */
  stop(this: void): Promise<void>;
}

/** Lets the requests finish and then runs `stop`, all within the grace period. Returns the exit code. */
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
    // The extra tick lets a `stop` that resolves immediately succeed, even if the grace period is over.
    const outcome = await Promise.race([stop(), grace.then((late) => sleep(0, late))]);
    if (outcome === 'too late') logger.warn('stop() did not end within SHUTDOWN_GRACE_MS');
    return 0;
  } catch (error) {
    logger.error({ error: traceOf(error) }, 'stop() failed');
    return 1;
  }
}

/** Keeps responding for a while, so that a load balancer sees /readyz fail before the port closes. */
async function drain(http: HttpServer, delayMs: number): Promise<void> {
  http.stopKeepingAlive();
  const inFlight = http.waitForResponses();
  await sleep(delayMs);
  // Clients of event streams reconnect immediately, so their streams are ended only after the delay, when the load
  // balancer routes them elsewhere.
  setInterval(() => http.endEventStreams(), EVENT_STREAMS_MS).unref();
  await inFlight;
  // This only stops listening. The HTTP server's own close() would also cut off responses that are not yet sent.
  NetServer.prototype.close.call(http.server);
  // An open connection may still bring one last request.
  let hadResponses = true;
  while (hadResponses) hadResponses = await http.waitForResponses();
}
