import { Router } from 'express';
import { Text } from '../../src/text';
import { readBody } from '../../src/service/input/validation';
import { bodyCost, offload } from '../../src/service/operations/offload';
import { operation } from '../../src/service/operations/operation';
import { sendJson } from '../../src/service/output/send';
import { findCost } from './costs';
import { find, numbers } from './schemas';

export function textRouter(): Router {
  const router = Router();

  router.post('/text/numbers', operation(numbers), offload(bodyCost), (req, res) => {
    const { text } = readBody(numbers.body, req);
    sendJson(res, Text.numbers(text));
  });

  router.post('/text/find', operation(find), offload(findCost), (req, res) => {
    const { text, ...options } = readBody(find.body, req);
    sendJson(res, Text.find(text, options));
  });

  return router;
}
