import type { RequestHandler } from 'express';
import { InvalidInputError, quote, ThinrouteError } from '../src/errors';
import { type Endpoint, methodsOf } from './support/operation';

/** Tells an unknown path, a wrong method and a missing parameter apart, once no router has answered. */
export function unmatched(endpoints: Endpoint[]): RequestHandler {
  // Each pattern also takes its path with parameters left empty.
  const routes = endpoints
    .filter(({ path, description }) => description || path === '/')
    .map((endpoint) => {
      const source = endpoint.path.replaceAll('.', '\\.').replace(/\/:(\w+)/g, '(?:/(?<$1>[^/]*))?');
      return { ...endpoint, pattern: new RegExp(`^${source}/?$`, 'i') };
    });

  return (req, res) => {
    const near = routes.flatMap((route) => {
      const found = route.pattern.exec(req.path);
      const missing = Object.entries(found?.groups ?? {}).find(([, value]) => !value)?.[0];
      return found ? { ...route, missing } : [];
    });
    if (near.length === 0)
      throw new ThinrouteError('not_found', `there is nothing at ${quote(req.path)}: /docs lists the routes`);

    const meant = near.find((route) => route.missing && methodsOf([route]).includes(req.method));
    if (meant) {
      const given = meant.description?.example?.parameters ?? {};
      const example = meant.path.replace(/:(\w+)/g, (_, name: string) => String(given[name]));
      const message = `${meant.missing} is empty: give it in the path, as in ${example}`;
      throw new InvalidInputError(message, [{ message, parameter: meant.missing }]);
    }
    const exact = near.filter(({ missing }) => !missing);
    const allowed = methodsOf(exact.length > 0 ? exact : near).join(', ');
    res.set('Allow', allowed);
    throw new ThinrouteError('method_not_allowed', `${quote(req.path)} takes ${allowed}, not ${req.method}`);
  };
}
