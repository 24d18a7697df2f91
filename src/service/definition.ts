import type { RequestHandler } from 'express';
import type { Logger } from 'pino';
import type { Problem } from './errors/problem';
import type { Schema } from './input/schema';
import type { AnyResource, Resource } from './resources/resource';
import type { App, CoreOptions } from './settings/app-options';

/** The argument of `start`. */
export interface StartContext<Settings> {
  /** The environment, as parsed by the definition's `settings` schema. Without a schema it is `{}`. */
  settings: Settings;
  /** The service's pino logger. */
  log: Logger;
  /** True in a worker process, which needs only what the heavy actions use. */
  isWorker: boolean;
}

/** The argument of `defineService`. Only `name`, `version` and `resources` are required. */
export interface ServiceDefinition<Settings = object, Dependencies = object> {
  /** The service's name, for the startup message and the OpenAPI title. */
  name: string;
  /** The API's version, for the OpenAPI document. */
  version: string;
  /** The API's description, for the OpenAPI document. */
  description?: string;
  /** The routers, in the order in which they are mounted. */
  resources: readonly Resource<NoInfer<Dependencies>>[];
  /**
   * The module that exports this service as `service`, which workers load: `__filename` or `import.meta.url`. It is
   * required if a route uses `offload`.
   */
  file?: string;
  /**
   * A zod object schema for your own environment variables. An empty variable counts as unset. If one is invalid,
   * `serve` exits with code 1 and prints the variable's name, but not its value.
   */
  settings?: Schema<Settings>;
  /**
   * Creates and returns the dependencies, before the server listens. Each worker runs it too. If it throws, `serve`
   * exits with code 1.
   */
  start?: (context: StartContext<Settings>) => Dependencies | Promise<Dependencies>;
  /**
   * Releases the dependencies at shutdown. It is awaited after the last response, within SHUTDOWN_GRACE_MS. If it
   * throws, the exit code is 1. Workers do not run it.
   */
  stop?: (dependencies: NoInfer<Dependencies>) => unknown;
  /** The readiness check. `/readyz` responds with 503 if this returns false, throws or takes over 2 s. */
  ready?: (dependencies: NoInfer<Dependencies>) => unknown;
  /**
   * Middleware that runs after the API key check and the rate limit, and before every resource. It does not run for
   * the health, metrics and docs routes.
   */
  middleware?: RequestHandler | readonly RequestHandler[];
  /**
   * OpenAPI security schemes, by name. A route's description refers to them in `security`.
   * @example { jwt: { type: 'http', scheme: 'bearer' } }
   */
  securitySchemes?: Record<string, object>;
  /**
   * Returns the JSON body to send in place of `problem`, for every error response. `error` is what was thrown, and
   * may hold secrets. If this throws or returns undefined, `problem` is sent.
   */
  formatError?: (problem: Problem, error: unknown) => unknown;
  /** The schema of what `formatError` returns, for the OpenAPI document. It requires `formatError`. */
  errorSchema?: Schema;
  /** Whether to log the messages of unexpected errors. LOG_ERROR_MESSAGES overrides it. Default: true. */
  logErrorMessages?: boolean;
}

/** The options of a service's `createApp`. */
export interface ServiceOptions<Dependencies = object> extends CoreOptions {
  /**
   * The dependencies to pass to the routers and to `ready`, in place of the result of `start`. A test may give only
   * those that it needs. Default: `{}`.
   */
  dependencies?: Partial<Dependencies>;
}

/** The options of a service's `serve`. */
export interface ServeOptions {
  /** The address or host name to listen on. Default: HOST, or 127.0.0.1 if that is unset. */
  host?: string;
  /** The port to listen on, or 0 for any free port. Default: PORT, or 3000 if that is unset. */
  port?: string | number;
  /**
   * A file of `NAME=value` lines to add to the environment, if it exists. It does not override variables that are
   * already set. Default: none.
   */
  envFile?: string;
}

/** The result of `defineService`. */
export interface Service<Dependencies = object> {
  /**
   * Reads the settings, runs `start`, and listens. On SIGTERM or SIGINT it lets the requests finish, runs `stop`, and
   * exits the process. If it cannot start, it prints the reason and exits with code 1.
   */
  serve(this: void, options?: ServeOptions): Promise<void>;
  /**
   * Creates the service as an Express app, for supertest or to mount in another app. It runs neither `start` nor
   * `stop`, and does not read `settings`. If the service has a `start`, or you pass `dependencies`, heavy actions run
   * in this process and `workers` is ignored.
   * @throws InvalidInputError for an unknown or invalid option, or an invalid environment variable.
   * @throws TypeError for a route at a built-in path, an unknown security scheme, or an `offload` that is misplaced
   * or needs the definition's `file`.
   */
  createApp(this: void, options?: ServiceOptions<Dependencies>): App;
}

/** The core's view of a definition. It adds the fields that only thinroute's own service uses. */
export interface Definition extends ServiceDefinition {
  resources: readonly AnyResource[];
  license?: string;
  /**
   * Declares that the actions read only their own input, and throw only the listed error codes. Then nothing that a
   * host app has put on the request is copied to a worker, `req.body` is not set, and OpenAPI lists the codes as an
   * enum.
   */
  isSelfContained?: boolean;
}

/** The key under which a service stores its definition, so that a worker can find it. */
export const DEFINITION = Symbol.for('thinroute.definition');
