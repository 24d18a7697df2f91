import { Router } from 'express';
import { InvalidInputError, quote, ThinrouteError } from '../src/errors';
import { OPERATIONS } from './operations';

/** Tells a wrong method, a missing number and an unknown path apart. It goes after all other routers. */
export function unmatchedRouter(): Router {
  const router = Router();

  for (const { method, path } of [...OPERATIONS, { method: 'get', path: '/' }]) {
    const allowed = method === 'get' ? 'GET, HEAD' : 'POST';
    router.all(path, (req, res) => {
      res.set('Allow', allowed);
      throw new ThinrouteError('method_not_allowed', `${path} takes ${allowed}, not ${req.method}`);
    });

    const [stem, parameter] = path.split('/:');
    if (!parameter) continue;
    router.get(stem, () => {
      const message = `${parameter} is empty: give a whole number, as in ${stem}/5`;
      throw new InvalidInputError(message, [{ message, parameter }]);
    });
  }

  router.use((req) => {
    throw new ThinrouteError('not_found', `there is nothing at ${quote(req.path)}: /docs lists the routes`);
  });

  return router;
}
