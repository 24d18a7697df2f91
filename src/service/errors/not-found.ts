import type { RequestHandler } from 'express';
import { InvalidInputError, quote, ThinrouteError } from '../../errors';
import { type Endpoint, methodsOf } from '../operations/endpoints';
import { fillPath, loosePatternOf, parameterNamesOf } from '../operations/path-pattern';

/**
 * Handles a request that no router has responded to: 404 for an unknown path, 405 for a wrong method, and 400 for an
 * empty path parameter.
 */
export function notFoundHandler(endpoints: Endpoint[]): RequestHandler {
  const routes = endpoints
    .filter(({ path, description }) => description || path === '/')
    .map((endpoint) => ({ ...endpoint, pattern: loosePatternOf(endpoint.path) }));

  return (req, res) => {
    const near = routes.flatMap((route) => {
      const found = route.pattern.exec(req.path);
      if (!found) return [];
      const missing = parameterNamesOf(route.path).find((_name, i) => !found[i + 1]);
      return { ...route, missing };
    });
    const exact = near.filter(({ missing }) => !missing);
    // If a route matches both the path and the method, it has called `next()`, so this is a 404 too.
    if (near.length === 0 || methodsOf(exact).includes(req.method))
      throw new ThinrouteError('not_found', `there is nothing at ${quote(req.path)}: /docs lists the routes`);

    const meant = near.find((route) => methodsOf([route]).includes(req.method));
    if (meant) {
      const message = `${meant.missing} is empty: give it in the path${exampleOf(meant)}`;
      throw new InvalidInputError(message, [{ message, parameter: meant.missing }]);
    }
    const allowed = methodsOf(exact.length > 0 ? exact : near).join(', ');
    res.set('Allow', allowed);
    throw new ThinrouteError('method_not_allowed', `${quote(req.path)} takes ${allowed}, not ${req.method}`);
  };
}

function exampleOf({ path, description }: Endpoint): string {
  const given = description?.example?.parameters ?? {};
  if (!parameterNamesOf(path).every((name) => name in given)) return '';
  return `, as in ${fillPath(path, (name) => String(given[name]))}`;
}
