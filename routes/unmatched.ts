import type { RequestHandler } from 'express';
import { InvalidInputError, quote, ThinrouteError } from '../src/errors';
import type { Endpoint } from './support/operation';

/** Tells an unknown path, a wrong method and a missing number apart, once no router has answered. */
export function unmatched(endpoints: Endpoint[]): RequestHandler {
  const routes = endpoints
    .filter(({ path, description }) => description || path === '/')
    .map(({ method, path }) => {
      const [stem, ...parameters] = path.replace(/\/$/, '').split('/:');
      const pattern = new RegExp(
        `^${stem.replace('.', '\\.')}${'(?:/([^/]*))?'.repeat(parameters.length)}/?$`,
        'i',
      );
      return { stem, parameters, pattern, allowed: method === 'get' ? 'GET, HEAD' : method.toUpperCase() };
    });

  return (req, res) => {
    const route = routes.find(({ pattern }) => pattern.test(req.path));
    if (!route)
      throw new ThinrouteError('not_found', `there is nothing at ${quote(req.path)}: /docs lists the routes`);

    const { stem, parameters, pattern, allowed } = route;
    const parameter = parameters.find((_, i) => !pattern.exec(req.path)![i + 1]);
    if (parameter && allowed.split(', ').includes(req.method)) {
      const message = `${parameter} is empty: give a whole number, as in ${stem}${'/5'.repeat(parameters.length)}`;
      throw new InvalidInputError(message, [{ message, parameter }]);
    }
    res.set('Allow', allowed);
    throw new ThinrouteError('method_not_allowed', `${quote(req.path)} takes ${allowed}, not ${req.method}`);
  };
}
