import { type Request, type Response, Router } from 'express';
import { Factorial } from '../../src/factorial';
import { readParameters } from '../../src/service/input/validation';
import { offload } from '../../src/service/operations/offload';
import { operation } from '../../src/service/operations/operation';
import { send, wantsText } from '../../src/service/output/send';
import { sendList } from '../../src/service/output/send-list';
import { binomialCost, factorialCost, listCost } from './costs';
import { factorialList } from './list';
import { binomial, factorial, list } from './schemas';

export function factorialRouter(): Router {
  const router = Router();

  router.get('/factorial/:n', operation(factorial), offload(factorialCost), (req, res) => {
    const { n } = readParameters(factorial.parameters, req);
    const value = Factorial.decimal(n);
    sendNumber(req, res, { n, digits: value.length, value });
  });

  router.get('/binomial/:n/:k', operation(binomial), offload(binomialCost), (req, res) => {
    const { n, k } = readParameters(binomial.parameters, req);
    const value = Factorial.decimalBinomial(n, k);
    sendNumber(req, res, { n, k, digits: value.length, value });
  });

  router.get('/factorials', operation(list), offload(listCost), async (req, res) => {
    const range = readParameters(list.parameters, req);
    await sendList(req, res, factorialList(range));
  });

  return router;
}

function sendNumber(req: Request, res: Response, body: { value: string; [field: string]: unknown }): void {
  if (wantsText(req, res)) send(res, 'text', `${body.value}\n`);
  else send(res, 'json', JSON.stringify(body));
}
