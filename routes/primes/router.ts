import { Router } from 'express';
import type { Jobs } from '../jobs';
import { readParameters } from '../support/input';
import { sendList } from '../support/stream';
import { primeList } from './list';
import {
  checkParameters,
  countParameters,
  factorsParameters,
  listParameters,
  nthParameters,
} from './schemas';

export function primesRouter(jobs: Jobs): Router {
  const router = Router();

  router.get('/primes', async (req, res) => {
    const range = readParameters(listParameters, req);
    await sendList(req, res, primeList(range, jobs, res));
  });

  router.get('/primes/count', async (req, res) => {
    const { from, to } = readParameters(countParameters, req);
    res.json({ from, to, count: await jobs.run('primeCount', { from, to }, res) });
  });

  router.get('/primes/nth/:k', async (req, res) => {
    const { k } = readParameters(nthParameters, req);
    res.json({ k, prime: await jobs.run('nthPrime', k, res) });
  });

  router.get('/primes/check/:n', async (req, res) => {
    const { n } = readParameters(checkParameters, req);
    res.json({ n: String(n), ...(await jobs.run('primeCheck', n, res)) });
  });

  router.get('/primes/factors/:n', async (req, res) => {
    const { n } = readParameters(factorsParameters, req);
    res.json({ n: String(n), factors: await jobs.run('primeFactors', n, res) });
  });

  return router;
}
