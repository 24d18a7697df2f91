import type { Router } from 'express';

/** A router, and where it is mounted. */
export interface Resource<Dependencies = object> {
  /** The mount path, such as `/api/orders`. API keys and the rate limit apply to everything under it. */
  path: string;
  /**
   * Creates the router from the dependencies that `start` returned. It is called once for each app, and once in each
   * worker.
   */
  router: (dependencies: Dependencies) => Router;
  /**
   * The classes that the router's heavy actions call. While a test stubs a method of one, every action runs in the
   * test's process, so that the stub applies. Default: none.
   */
  behaviours?: readonly { prototype: unknown }[];
}

/** A resource with the extra fields that only thinroute's own resources use. */
export interface OwnResource<Data = unknown> extends Omit<Resource, 'router'> {
  /** `data` returns the most recently loaded data, if there is any. */
  router(this: void, dependencies: object, data?: () => Data | undefined): Router;
  /** The status of each error code that only this resource has. */
  errorStatuses?: Record<string, number>;
  data?: DataSource<Data>;
}

/** Plain data that the service loads at startup and on SIGHUP, and passes to its workers. */
export interface DataSource<Data> {
  /** The name of the option that holds the data's location. Like every option, it has an environment variable. */
  setting: string;
  /** The data's name in log messages. */
  name: string;
  /** A value of the setting with which the routes' examples work. */
  example: string;
  /** Throws if the data is invalid. */
  load(location: string): Data;
}

export type AnyResource = OwnResource;

/** The loaded data, keyed by the name of its setting. */
export type ResourceData = Record<string, unknown>;
