import type { Operation } from './operations';
import { fixedLengthOf, hasWildcard, isSameShape, matcherOf, shapeOfOperation, shapesOfRoute } from './paths';
import type { Exchange, RouteName, Suite } from './suite';

/** An operation, with the routes that serve it and the exchanges that were meant for it. */
export interface Pairing {
  operation: Operation;
  shapes: string[];
  routes: RouteName[];
  /** False if its routes are wider than it, as /users/:id is than /users/me. */
  hasOwnRoute: boolean;
  exchanges: Exchange[];
}

export function pair(operations: Operation[], { routes, exchanges }: Suite): Pairing[] {
  const shapesByRoute = new Map(
    routes.filter((route) => !isMiddleware(route)).map((route) => [route, shapesOfRoute(route.path)]),
  );
  const pairings = operations.map((operation) => withRoutes(operation, shapesByRoute));
  // Of the operations that take a URL, the one with the most fixed text is meant.
  const matchers = pairings
    .flatMap((pairing) => pairing.shapes.map((shape) => ({ pairing, shape, matches: matcherOf(shape) })))
    .sort((a, b) => fixedLengthOf(b.shape) - fixedLengthOf(a.shape));

  for (const exchange of exchanges) {
    const { method, url } = exchange;
    const reached = exchange.reached.filter((route) => !isMiddleware(route));
    const hasReached = ({ routes }: Pairing) => reached.some((route) => routes.includes(route));
    // /users/export may be a route of its own, and then is no request for /users/{id}.
    const candidates = matchers.filter(
      ({ pairing }) => pairing.operation.method === method && (reached.length === 0 || hasReached(pairing)),
    );
    // An action that was called alone has no URL, and a wildcard takes more than the operation's parameter does.
    const meant =
      candidates.find(({ matches }) => url !== undefined && matches(url)) ??
      candidates.find(({ pairing }) => pairing.hasOwnRoute && hasReached(pairing));
    meant?.pairing.exchanges.push(exchange);
  }
  return pairings;
}

/** A route for all methods and many paths is a guard or a 404 handler, and no operation. */
export function isMiddleware({ method, path }: RouteName): boolean {
  return method === 'all' && shapesOfRoute(path).some(hasWildcard);
}

function withRoutes(operation: Operation, shapesByRoute: Map<RouteName, string[]>): Pairing {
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
