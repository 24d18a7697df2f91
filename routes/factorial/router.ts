import { type Request, type Response, Router } from 'express';
import { Factorial } from '../../src/factorial';
import { readParameters } from '../support/input';
import { offload } from '../support/offload';
import { operation } from '../support/operation';
import { send, wantsText } from '../support/send';
import { sendList } from '../support/stream';
import { binomialCost, factorialCost, listCost } from './costs';
import { binomial, factorial, list } from './schemas';

// A page of a list has at most 2 MB of digits.
const valuesPerPage = (from: number) => (from < 200 ? 200 : 50);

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
    const { from, to } = readParameters(list.parameters, req);
    await sendList(req, res, {
      from,
      opening: `{"from":${from},"to":${to},"values":[`,
      itemsAt({ next }, separator) {
        const last = Math.min(to, next + valuesPerPage(next));
        const mark = separator === ',' ? '"' : '';
        const items = Array.from(Factorial.between(next, last), (value) => mark + value + mark + separator);
        const closing = last === to ? ']}' : undefined;
        return { bytes: Buffer.from(items.join('')), next: last + 1, count: last + 1 - from, closing };
      },
    });
  });

  return router;
}

function sendNumber(req: Request, res: Response, given: object, value: string): void {
  if (wantsText(req, res)) send(res, 'text', `${value}\n`);
  else
    send(res, 'json', `${JSON.stringify(given).slice(0, -1)},"digits":${value.length},"value":"${value}"}`);
}
