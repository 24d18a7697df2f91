/** The method is in lower case. */
export interface RouteName {
  method: string;
  path: string;
}

/** What a test sent, and what came of it. */
export interface Exchange {
  /** In lower case. */
  method: string;
  /** The URL's path. An action that was called alone has none. */
  url?: string;
  /** The routes that it reached, and those whose action ran. They are the suite's own objects. */
  reached: RouteName[];
  acted: RouteName[];
  status: number;
  /** Missing if an action that was called alone threw, since it is for the app to make a response of that. */
  response?: { status: number; type?: string };
}

/** What route-coverage has seen of a test suite. */
export interface Suite {
  /** With those that are ignored. */
  routes: RouteName[];
  exchanges: Exchange[];
  isIgnored(this: void, route: RouteName): boolean;
}
