import { once } from 'node:events';
import { type AddressInfo, isIPv6, Server as NetServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { MANIFEST } from '../../manifest';
import { InvalidInputError, quote } from '../../errors';
import { HttpServer } from './http-server';
import { createService, reloadData, type Routes } from '../build-app';
import { readServerSettings } from '../settings/core-settings';

const LISTEN_FAULTS: Record<string, string> = {
  EADDRINUSE: 'the port is already in use',
  EACCES: 'this user may not use the port',
  EADDRNOTAVAIL: 'this machine has no such address',
};

type Terminal = { _handle?: { setBlocking(isBlocking: boolean): void } };

/** Serves until a signal stops it, and then ends the process. */
export async function serve(routes: Routes, options: { host?: string; port?: string } = {}): Promise<never> {
  const settings = readServerSettings(options, routes.resources);
  const { host, port } = settings;
  // V8 counts the buffers of a passing stream as growth of the heap, and would make a full collection for
  // every few megabytes. This fixes the room between collections at the most that V8 itself ever gives.
  setFlagsFromString('--heap-growing-percent=300');
  const service = createService(routes, settings);
  const http = new HttpServer(service.app, settings);
  await once(http.server.listen(port, host), 'listening').catch(({ code = '' }: NodeJS.ErrnoException) => {
    const reason = LISTEN_FAULTS[code] ?? `the host cannot be used (${code})`;
    throw new InvalidInputError(`cannot listen on HOST ${quote(host)}, PORT ${port}: ${reason}`);
  });
  // The handlers stay, because npm and a terminal may each deliver the same signal.
  const stopped = new Promise((resolve) => {
    process.on('SIGTERM', resolve).on('SIGINT', resolve);
    process.on('SIGHUP', service.data.name ? () => reloadData(service) : resolve);
  });
  setInterval(() => {
    if (service.budget.isNearlySpent) http.dropStalledReaders();
  }, 1000).unref();
  service.pool.warmUp();
  service.metrics.watchProcess();
  // Node.js writes to a terminal synchronously, so a paused one would stop the service.
  if (process.stdout.isTTY) (process.stdout as Terminal)._handle?.setBlocking(false);
  const address = http.server.address() as AddressInfo;
  const url = `http://${isIPv6(host) ? `[${host}]` : host}:${address.port}`;
  console.log(`${MANIFEST.name} is listening on ${url}`);

  const signal = await stopped;
  service.logger.info({ signal }, 'shutting down');
  service.beginShutdown();
  const grace = sleep(settings.shutdownGraceMs, undefined, { ref: false });
  const delayMs = signal === 'SIGINT' ? 0 : settings.shutdownDelayMs;
  await Promise.race([drain(http, delayMs), grace]);
  http.close();
  await service.close();
  // Log lines that a stalled reader never takes would keep the process alive.
  process.exit(0);
}

/** Goes on answering for a while, so that a balancer sees /readyz fail before connections are refused. */
async function drain(http: HttpServer, delayMs: number): Promise<void> {
  http.stopKeepingAlive();
  await Promise.all([http.answersEnded(), sleep(delayMs, undefined, { ref: false })]);
  // This only stops listening. The HTTP server's own close() would also cut off answers that are not yet sent.
  NetServer.prototype.close.call(http.server);
  // An open connection may still bring one last request.
  let hadAnswers = true;
  while (hadAnswers) hadAnswers = await http.answersEnded();
}
