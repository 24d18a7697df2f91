import type { Application, Request, Router } from 'express';

/* Where Express 4 and 5 behave differently. How they store their routes is in route-table.ts. */

/** An app of Express 4 makes its router when it first needs one. */
type App4 = { lazyrouter(): void; _router?: Router };

export function majorVersionOf(appOrRouter: object): 4 | 5 {
  return 'lazyrouter' in appOrRouter || 'process_params' in appOrRouter ? 4 : 5;
}

/** Whether Express passes the rejection of an async action to `next`. */
export function catchesRejections(app: object): boolean {
  return majorVersionOf(app) === 5;
}

/**
 * An app's router. An Express 4 app has none until something is added to it, and throws if `app.router` is
 * read.
 */
export function routerOf(app: Application): Router | undefined {
  return majorVersionOf(app) === 4 ? (app as unknown as App4)._router : (app.router as Router);
}

/**
 * Calls `listener` with the object whose `route` and `use` methods receive everything that is added to a new
 * app. That is the app itself in Express 5, and its lazily created router in Express 4.
 */
export function onRoutingObject(
  app: Application,
  listener: (routingObject: Application | Router) => void,
): void {
  if (majorVersionOf(app) === 5) return listener(app);
  const makeRouter = (app as unknown as App4).lazyrouter.bind(app);
  (app as unknown as App4).lazyrouter = () => {
    if (routerOf(app)) return;
    makeRouter();
    listener(routerOf(app)!);
  };
}

/** The names of the methods with which a layer runs its function, without an error and with one. */
export function handlingMethodsOf(layer: object): [forRequest: string, forError: string] {
  return 'handleRequest' in layer ? ['handleRequest', 'handleError'] : ['handle_request', 'handle_error'];
}

/** Body parsers skip a request that is no longer readable (Express 5) or has `_body` (Express 4). */
export function putParsedBody(req: Request, body: unknown): void {
  Object.assign(req, { body, readable: false, _body: true });
}

/** Express 4 parses the query once. Express 5 does so on each read, so a change to it is lost. */
export function putQuery(req: Request, app: Application, query?: Record<string, unknown>): void {
  if (majorVersionOf(app) === 4) {
    const parse = app.get('query parser fn') as (text: string) => Request['query'];
    const search = /\?([^#]*)/.exec(req.url)?.[1] ?? '';
    req.query = (query as Request['query'] | undefined) ?? parse(search);
  } else if (query)
    Object.defineProperty(req, 'query', { configurable: true, enumerable: true, get: () => copyOf(query) });
}

function copyOf(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(copyOf);
  if (Object.prototype.toString.call(value) !== '[object Object]') return value;
  return Object.fromEntries(Object.entries(value as object).map(([key, member]) => [key, copyOf(member)]));
}
