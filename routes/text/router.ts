import { Router } from 'express';
import { Text } from '../../src/text';
import { readBody } from '../support/input';
import { bodyCost, offload } from '../support/offload';
import { operation } from '../support/operation';
import { sendJson } from '../support/send';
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
