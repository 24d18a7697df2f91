import { once } from 'node:events';
import { type AddressInfo, isIPv6 } from 'node:net';
import { setFlagsFromString } from 'node:v8';
import { InvalidInputError, quote, ThinrouteError } from '../../errors';
import { buildApp, type BuiltApp } from '../build-app';
import type { Definition, ServeOptions } from '../definition';
import { errorFormatter } from '../errors/error-handler';
import { createLog, type Log } from '../monitoring/log';
import { waitAtMost } from '../real-time';
import { readServerSettings, type ServerSettings } from '../settings/core-settings';
import { loadEnvFile } from '../settings/env-file';
import { startDependencies } from '../start';
import { isWorker } from '../workers/protocol';
import { HttpServer } from './http-server';
import { shutDown } from './shutdown';

const LISTEN_ERRORS: Record<string, string> = {
  EADDRINUSE: 'the port is already in use',
  EACCES: 'this user may not use the port',
  EADDRNOTAVAIL: 'this machine has no such address',
};

type Terminal = { _handle?: { setBlocking(isBlocking: boolean): void } };

/** Serves until a signal stops it, and then ends the process. */
export async function serve(definition: Definition, { envFile, ...address }: ServeOptions): Promise<void> {
  // A worker loads the module that defines the service, and that module may also call `serve`.
  if (isWorker()) return;
  let log: Log | undefined;
  let exitCode = 1;
  try {
    if (envFile) loadEnvFile(envFile);
    const settings = readServerSettings(address, definition);
    log = createLog(settings);
    exitCode = await runUntilStopped(definition, settings, log);
  } catch (error) {
    console.error(`${definition.name}: ${reasonOf(error)}`);
    if (!(error instanceof ThinrouteError))
      log?.logger.fatal({ error: log.traceOf(error) }, 'could not start');
  }
  await log?.output.close();
  // An open connection, or log lines that a stalled reader never reads, would keep the process alive.
  process.exit(exitCode);
}

/** Runs the service from `start` to `stop`, and returns the exit code. */
async function runUntilStopped(definition: Definition, settings: ServerSettings, log: Log): Promise<number> {
  const dependencies = await startDependencies(definition, { log: log.logger, isWorker: false });
  const stop = async () => void (await definition.stop?.(dependencies));
  let built: BuiltApp;
  let http: HttpServer;
  try {
    built = buildApp(definition, { settings, dependencies, log });
    http = new HttpServer(built.app, settings, errorFormatter(definition, log));
    await listen(http, settings);
  } catch (error) {
    // An error from `stop` is ignored, so that it does not hide the startup error.
    await waitAtMost(settings.shutdownGraceMs, stop()).catch(() => {});
    throw error;
  }

  // The handlers stay registered, because npm and a terminal may each deliver the same signal.
  const stopped = new Promise<string>((resolve) => {
    process.on('SIGTERM', resolve).on('SIGINT', resolve);
    process.on('SIGHUP', built.data.name ? () => reloadData(built, log) : resolve);
  });
  tuneProcess(built, http);
  console.log(`${definition.name} is listening on ${urlOf(http, settings.host)}`);
  return shutDown(await stopped, { built, http, settings, log, stop });
}

async function listen(http: HttpServer, { host, port }: ServerSettings): Promise<void> {
  await once(http.server.listen(port, host), 'listening').catch(({ code = '' }: NodeJS.ErrnoException) => {
    const reason = LISTEN_ERRORS[code] ?? `the host cannot be used (${code})`;
    throw new InvalidInputError(`cannot listen on HOST ${quote(host)}, PORT ${port}: ${reason}`);
  });
}

/** Applies process-wide settings, which an app that is mounted in another must not do. */
function tuneProcess({ budget, pool, metrics, needsWorkers }: BuiltApp, http: HttpServer): void {
  // V8 counts a stream's short-lived buffers as heap growth, and would run a full garbage collection every few
  // megabytes. This flag sets the growth allowed between collections to the largest that V8 would choose itself.
  setFlagsFromString('--heap-growing-percent=300');
  setInterval(() => {
    if (budget.isNearlyFull) http.dropStalledReaders();
  }, 1000).unref();
  if (needsWorkers) pool.warmUp();
  metrics.watchProcess();
  // Node.js writes to a terminal synchronously, so a paused terminal would block the service.
  if (process.stdout.isTTY) (process.stdout as Terminal)._handle?.setBlocking(false);
}

function urlOf({ server }: HttpServer, host: string): string {
  const { port } = server.address() as AddressInfo;
  return `http://${isIPv6(host) ? `[${host}]` : host}:${port}`;
}

/** Reloads the resources' data, in the workers too. If any of it is invalid, the old data is kept. */
function reloadData({ data, pool }: BuiltApp, { logger }: Log): void {
  try {
    data.reload();
    pool.useData(data.current);
    logger.info(`${data.name} reloaded`);
  } catch (error) {
    logger.error({ reason: (error as Error).message }, `${data.name} not reloaded: the old ones stay`);
  }
}

/** Falls back on the code, because ECONNREFUSED from a host name with two addresses has no message. */
function reasonOf(error: unknown): string {
  if (error instanceof ThinrouteError) return error.message;
  const { message, code } = Object(error) as Partial<NodeJS.ErrnoException>;
  return `could not start: ${message || code || String(error)}`;
}
