import type { Router } from 'express';

/** What the service needs to know of one resource. `routes/resources.ts` lists them. */
export interface Resource<Setting extends string = never, Data = unknown> {
  /** Where its router is mounted. API keys and the rate limit guard all that is under `/v1`. */
  path: string;
  /** Called once for each app, and once in each worker. `data` gives what was last loaded, if anything. */
  router(data: () => Data | undefined): Router;
  /** The classes that its heavy actions call. While a test stubs one, no request goes to a worker. */
  behaviours?: unknown[];
  /** The status of each error code that only this resource has. */
  errorStatuses?: Record<string, number>;
  data?: DataSource<Setting, Data>;
}

/** Plain data that the service loads as it starts and on SIGHUP, and hands to its workers. */
export interface DataSource<Setting extends string, Data> {
  /** The option that says where it is. Its environment variable has the same name, as for every setting. */
  setting: Setting;
  /** What the log calls it. */
  name: string;
  /** A value of the setting with which the routes' examples work. */
  example: string;
  /** Throws if the data is bad. */
  load(location: string): Data;
}

export type AnyResource = Resource<string>;

/** What has been loaded, by the name of its setting. */
export type ResourceData = Record<string, unknown>;
