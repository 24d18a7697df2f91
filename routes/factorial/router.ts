import { Router } from 'express';
import { Factorial } from '../../src/factorial';
import { send } from '../support/body';
import { readParameters } from '../support/input';
import { operation } from '../support/operation';
import { sendList, wantsText } from '../support/stream';
import { factorial, list } from './schemas';

// A piece of a list has at most 2 MB of digits.
const valuesPerPiece = (from: number) => (from < 200 ? 200 : 50);

export function factorialRouter(): Router {
  const router = Router();

  router.get('/factorial/:n', operation(factorial), (req, res) => {
    const { n } = readParameters(factorial.parameters, req);
    const value = Factorial.decimal(n);
    if (wantsText(req, res)) send(res, 'text', `${value}\n`);
    else send(res, 'json', JSON.stringify({ n, digits: value.length, value }));
  });

  router.get('/factorials', operation(list), async (req, res) => {
    const { from, to } = readParameters(list.parameters, req);
    await sendList(req, res, {
      from,
      opening: `{"from":${from},"to":${to},"values":[`,
      itemsAt({ next }, separator) {
        const last = Math.min(to, next + valuesPerPiece(next));
        const mark = separator === ',' ? '"' : '';
        const items = Array.from(Factorial.between(next, last), (value) => mark + value + mark + separator);
        const closing = last === to ? ']}' : undefined;
        return { bytes: Buffer.from(items.join('')), next: last + 1, count: last + 1 - from, closing };
      },
    });
  });

  return router;
}
