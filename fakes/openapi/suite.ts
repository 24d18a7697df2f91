/** The method is in lower case. */
export interface SuiteRoute {
  method: string;
  path: string;
}

/** A request that a test sent, and its response. */
export interface SuiteExchange {
  /** In lower case. */
  method: string;
  /** The URL's path. An action that was called directly has none. */
  url?: string;
  /** The routes that it reached, and those whose action ran. They are the same objects as in `Suite.routes`. */
  reached: SuiteRoute[];
  acted: SuiteRoute[];
  status: number;
  /**
   * Missing if an action that was called directly threw, because only the app can turn that error into a
   * response.
   */
  response?: { status: number; type?: string };
}

/** What route-coverage has seen of a test suite. */
export interface Suite {
  /** All the routes, including the ignored ones. */
  routes: SuiteRoute[];
  exchanges: SuiteExchange[];
  isIgnored(this: void, route: SuiteRoute): boolean;
}
