import { Router } from 'express';
import { Primes } from '../../src/primes';
import { PROVEN_BELOW } from '../../src/primes/primality';
import { readParameters } from '../../src/service/input/validation';
import { offload } from '../../src/service/operations/offload';
import { operation } from '../../src/service/operations/operation';
import { sendList } from '../../src/service/output/send-list';
import { checkCost, countCost, factorsCost, listCost, neighbourCost, nthCost } from './costs';
import { primeList } from './list';
import { check, count, factors, list, next, nth, previous } from './schemas';

export function primesRouter(): Router {
  const router = Router();

  router.get('/primes', operation(list), offload(listCost), async (req, res) => {
    const range = readParameters(list.parameters, req);
    await sendList(req, res, primeList(range));
  });

  router.get('/primes/count', operation(count), offload(countCost), (req, res) => {
    const { from, to } = readParameters(count.parameters, req);
    res.json({ from, to, count: Primes.count(to, { from }) });
  });

  router.get('/primes/nth/:k', operation(nth), offload(nthCost), (req, res) => {
    const { k } = readParameters(nth.parameters, req);
    res.json({ k, prime: Primes.nth(k) });
  });

  router.get('/primes/check/:n', operation(check), offload(checkCost), (req, res) => {
    const { n } = readParameters(check.parameters, req);
    const prime = Primes.isPrime(n);
    res.json({ n: String(n), prime, proven: !prime || n < PROVEN_BELOW });
  });

  router.get('/primes/next/:n', operation(next), offload(neighbourCost), (req, res) => {
    const { n } = readParameters(next.parameters, req);
    res.json(neighbour(n, Primes.next(n)));
  });

  router.get('/primes/previous/:n', operation(previous), offload(neighbourCost), (req, res) => {
    const { n } = readParameters(previous.parameters, req);
    const prime = Primes.previous(n);
    res.json(prime === null ? { n: String(n), prime, proven: true } : neighbour(n, prime));
  });

  router.get('/primes/factors/:n', operation(factors), offload(factorsCost), (req, res) => {
    const { n } = readParameters(factors.parameters, req);
    const found = Primes.factors(n).map(({ prime, exponent }) => ({ prime: String(prime), exponent }));
    res.json({ n: String(n), factors: found });
  });

  return router;
}

function neighbour(n: bigint, prime: bigint) {
  return { n: String(n), prime: String(prime), proven: prime < PROVEN_BELOW };
}
