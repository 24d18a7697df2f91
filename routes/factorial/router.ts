import { type Request, type Response, Router } from 'express';
import { Factorial } from '../../src/factorial';
import { readParameters } from '../support/input';
import { offload } from '../support/offload';
import { operation } from '../support/operation';
import { send, sendJson, wantsText } from '../support/send';
import { sendList } from '../support/stream';
import { binomialCost, factorialCost, listCost } from './costs';
import { factorialList } from './list';
import { binomial, factorial, list } from './schemas';

export function factorialRouter(): Router {
  const router = Router();

  router.get('/factorial/:n', operation(factorial), offload(factorialCost), (req, res) => {
    const { n } = readParameters(factorial.parameters, req);
    sendNumber(req, res, { n }, Factorial.decimal(n));
  });

  router.get('/binomial/:n/:k', operation(binomial), offload(binomialCost), (req, res) => {
    const { n, k } = readParameters(binomial.parameters, req);
    sendNumber(req, res, { n, k }, Factorial.decimalBinomial(n, k));
  });

  router.get('/factorials', operation(list), offload(listCost), async (req, res) => {
    await sendList(req, res, factorialList(readParameters(list.parameters, req)));
  });

  return router;
}

function sendNumber(req: Request, res: Response, given: object, value: string): void {
  if (wantsText(req, res)) send(res, 'text', `${value}\n`);
  else sendJson(res, { ...given, digits: value.length, value });
}
