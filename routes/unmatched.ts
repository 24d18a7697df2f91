import type { RequestHandler } from 'express';
import { InvalidInputError, quote, ThinrouteError } from '../src/errors';
import { OPERATIONS } from './operations';

const ROUTES = [...OPERATIONS, { method: 'get', path: '' }].map(({ method, path }) => {
  const [stem, parameter] = path.split('/:') as [string, string?];
  return { stem, parameter, allowed: method === 'get' ? 'GET, HEAD' : 'POST' };
});

/** Tells an unknown path, a wrong method and a missing number apart, once no router has answered. */
export const unmatched: RequestHandler = (req, res) => {
  const path = req.path.toLowerCase().replace(/\/$/, '');
  const parent = path.slice(0, path.lastIndexOf('/'));
  const route = ROUTES.find(({ stem, parameter }) => stem === path || (parameter && stem === parent));
  if (!route)
    throw new ThinrouteError('not_found', `there is nothing at ${quote(req.path)}: /docs lists the routes`);

  const { stem, parameter, allowed } = route;
  if (parameter && allowed.split(', ').includes(req.method)) {
    const message = `${parameter} is empty: give a whole number, as in ${stem}/5`;
    throw new InvalidInputError(message, [{ message, parameter }]);
  }
  res.set('Allow', allowed);
  throw new ThinrouteError('method_not_allowed', `${quote(req.path)} takes ${allowed}, not ${req.method}`);
};
