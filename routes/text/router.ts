import { Router } from 'express';
import { Text } from '../../src/text';
import { sendJson } from '../support/body';
import { readBody } from '../support/input';
import { operation } from '../support/operation';
import { find, numbers } from './schemas';

export function textRouter(): Router {
  const router = Router();

  router.post('/text/numbers', operation(numbers), (req, res) => {
    const { text } = readBody(numbers.body, req);
    sendJson(res, Text.numbers(text));
  });

  router.post('/text/find', operation(find), (req, res) => {
    const { text, ...options } = readBody(find.body, req);
    sendJson(res, Text.find(text, options));
  });

  return router;
}
