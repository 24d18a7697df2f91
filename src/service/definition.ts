import type { RequestHandler } from 'express';
import type { Logger } from 'pino';
import type { Problem } from './errors/problem';
import type { Schema } from './input/schema';
import type { AnyResource, Resource } from './resources/resource';
import type { App, CoreOptions } from './settings/app-options';

/** What `start` is given. */
export interface StartContext<Settings> {
  /** What the definition's `settings` made of the environment. */
  settings: Settings;
  /** The service's pino logger. */
  log: Logger;
  /** True in a worker process, which needs only what the heavy actions use. */
  isWorker: boolean;
}

/** What a service is made of. Only `name`, `version` and `resources` are required. */
export interface ServiceDefinition<Settings = object, Dependencies = object> {
  /** For the banner and OpenAPI. */
  name: string;
  /** For OpenAPI. */
  version: string;
  /** For OpenAPI. */
  description?: string;
  /** The routers, in the order in which they are mounted. */
  resources: readonly Resource<NoInfer<Dependencies>>[];
  /**
   * The module that exports this service as `service`, for workers to load: `__filename`, or `import.meta.url`.
   * If a route has `offload`, the service does not start without it.
   */
  file?: string;
  /**
   * A zod object over the environment, in which an empty variable counts as unset. A bad one stops the start with
   * exit code 1, and a line that names the variable but not its value.
   */
  settings?: Schema<Settings>;
  /** Gives the dependencies, before the server listens. If it throws, the exit code is 1. Each worker runs it too. */
  start?: (context: StartContext<Settings>) => Dependencies | Promise<Dependencies>;
  /** Is awaited after the last response, within the grace period. Workers do not run it. */
  stop?: (dependencies: NoInfer<Dependencies>) => unknown;
  /** `/readyz` fails if this gives false, throws or takes over 2 s. */
  ready?: (dependencies: NoInfer<Dependencies>) => unknown;
  /** Runs after the API keys and the rate limit, before every resource. The health and docs routes skip it. */
  middleware?: RequestHandler | readonly RequestHandler[];
  /**
   * OpenAPI's security schemes, by name. A description picks from them with `security`.
   * @example { jwt: { type: 'http', scheme: 'bearer' } }
   */
  securitySchemes?: Record<string, object>;
  /** Gives the JSON body of every error response, in place of `problem`. `error` is what was thrown. */
  formatError?: (problem: Problem, error: unknown) => unknown;
  /** The schema of what `formatError` gives, for OpenAPI. */
  errorSchema?: Schema;
  /** Whether the log has the messages of unexpected errors: true unless given. LOG_ERROR_MESSAGES overrides it. */
  logErrorMessages?: boolean;
}

/** The options of a service's `createApp`. */
export interface ServiceOptions<Dependencies = object> extends CoreOptions {
  /** What the routers get in place of the result of `start`. Give those that the test needs. */
  dependencies?: Partial<Dependencies>;
}

/** The options of a service's `serve`. */
export interface ServeOptions {
  /** Overrides HOST, which is 127.0.0.1 unless set. */
  host?: string;
  /** Overrides PORT, which is 3000 unless set. */
  port?: string | number;
  /** A file of `NAME=value` lines to add to the environment, if it exists. A variable that is set already stays. */
  envFile?: string;
}

/** What `defineService` gives. */
export interface Service<Dependencies = object> {
  /**
   * Reads the settings, runs `start`, and listens. On SIGTERM or SIGINT it lets the requests finish, runs `stop`,
   * and ends the process. If it cannot start, it prints why and exits with 1.
   */
  serve(this: void, options?: ServeOptions): Promise<void>;
  /**
   * The service as an Express app, for supertest or to mount in another app. It runs neither `start` nor `stop`,
   * and reads no `settings`. So if the service has dependencies, its heavy actions run in this process.
   * @throws InvalidInputError for a bad option.
   */
  createApp(this: void, options?: ServiceOptions<Dependencies>): App;
}

/** A definition as the core sees it, with what only thinroute's own service has. */
export interface Definition extends ServiceDefinition {
  resources: readonly AnyResource[];
  license?: string;
  /**
   * Says that the actions read only their own input, and throw only the listed error codes. So nothing of a host's
   * is copied to a worker, `req.body` is left to the host, and OpenAPI lists the codes.
   */
  isSelfContained?: boolean;
}

/** Where a service keeps its definition, for a worker to find. */
export const DEFINITION = Symbol.for('thinroute.definition');
