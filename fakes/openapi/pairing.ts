import type { Operation } from './operations';
import { fixedLengthOf, hasWildcard, isSameShape, matcherOf, shapeOfOperation, shapesOfRoute } from './paths';
import type { SuiteExchange, SuiteRoute, Suite } from './suite';

/** An operation, with the routes that serve it and the exchanges that were meant for it. */
export interface Pairing {
  operation: Operation;
  shapes: string[];
  routes: SuiteRoute[];
  /** False if only a more general route serves it, as /users/:id serves /users/me. */
  hasOwnRoute: boolean;
  exchanges: SuiteExchange[];
}

export function pair(operations: Operation[], { routes, exchanges }: Suite): Pairing[] {
  const shapesByRoute = new Map(
    routes.filter((route) => !isMiddleware(route)).map((route) => [route, shapesOfRoute(route.path)]),
  );
  const pairings = operations.map((operation) => withRoutes(operation, shapesByRoute));
  // If several operations match a URL, the one with the most fixed text wins.
  const matchers = pairings
    .flatMap((pairing) => pairing.shapes.map((shape) => ({ pairing, shape, matches: matcherOf(shape) })))
    .sort((a, b) => fixedLengthOf(b.shape) - fixedLengthOf(a.shape));

  for (const exchange of exchanges) {
    const { method, url } = exchange;
    const reached = exchange.reached.filter((route) => !isMiddleware(route));
    const hasReached = ({ routes }: Pairing) => reached.some((route) => routes.includes(route));
    // /users/export may have a route of its own, and then a request for it does not count for /users/{id}.
    const candidates = matchers.filter(
      ({ pairing }) => pairing.operation.method === method && (reached.length === 0 || hasReached(pairing)),
    );
    // The URL may not match: an action that was called directly has none, and a route's wildcard matches more
    // than the operation's parameter does.
    const meant =
      candidates.find(({ matches }) => url !== undefined && matches(url)) ??
      candidates.find(({ pairing }) => pairing.hasOwnRoute && hasReached(pairing));
    meant?.pairing.exchanges.push(exchange);
  }
  return pairings;
}

/** A route for all methods with a wildcard path is a guard or a 404 handler, not an operation. */
export function isMiddleware({ method, path }: SuiteRoute): boolean {
  return method === 'all' && shapesOfRoute(path).some(hasWildcard);
}

function withRoutes(operation: Operation, shapesByRoute: Map<SuiteRoute, string[]>): Pairing {
  const shapes = operation.fullPaths.map(shapeOfOperation);
  const routesWhere = (fits: (ofRoute: string, ofOperation: string) => boolean) =>
    [...shapesByRoute]
      .filter(([{ method }]) => method === operation.method || method === 'all')
      .filter(([, ofRoute]) => ofRoute.some((one) => shapes.some((other) => fits(one, other))))
      .map(([route]) => route);
  const own = routesWhere(isSameShape);
  const hasOwnRoute = own.length > 0;
  const routes = hasOwnRoute ? own : routesWhere((ofRoute, ofOperation) => matcherOf(ofRoute)(ofOperation));
  return { operation, shapes, routes, hasOwnRoute, exchanges: [] };
}
