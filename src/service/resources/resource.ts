import type { Router } from 'express';

/** A router, and where it is mounted. */
export interface Resource<Dependencies = object> {
  /** Such as `/api/orders`. API keys and the rate limit guard all that is under it. */
  path: string;
  /** Is given what `start` gave. It is called once for each app, and once in each worker. */
  router: (dependencies: Dependencies) => Router;
  /** The classes that its heavy actions call. While a test stubs one, no request goes to a worker. */
  behaviours?: readonly { prototype: unknown }[];
}

/** A resource with what only thinroute's own have. */
export interface OwnResource<Data = unknown> extends Omit<Resource, 'router'> {
  /** `data` gives what was last loaded, if anything. */
  router(this: void, dependencies: object, data?: () => Data | undefined): Router;
  /** The status of each error code that only this resource has. */
  errorStatuses?: Record<string, number>;
  data?: DataSource<Data>;
}

/** Plain data that the service loads as it starts and on SIGHUP, and hands to its workers. */
export interface DataSource<Data> {
  /** The option that says where it is. Its environment variable has the same name, as for every setting. */
  setting: string;
  /** What the log calls it. */
  name: string;
  /** A value of the setting with which the routes' examples work. */
  example: string;
  /** Throws if the data is bad. */
  load(location: string): Data;
}

export type AnyResource = OwnResource;

/** What has been loaded, by the name of its setting. */
export type ResourceData = Record<string, unknown>;
