import { Router } from 'express';
import { AnswerSize } from '../../src/json/print';
import { Match } from '../../src/match';
import { sendJson } from '../support/body';
import { readBody } from '../support/input';
import { operation } from '../support/operation';
import { classify, match } from './schemas';

export function matchRouter(): Router {
  const router = Router();

  router.post('/match', operation(match), (req, res) => {
    const { cases, value, values, mode, explain } = readBody(match.body, req);
    const matcher = Match.compile(cases);
    const answerFor = (each: unknown) => matcher[mode](each, { explain });
    sendJson(res, values ? { results: measuredAsTheyCome(values, answerFor) } : answerFor(value));
  });

  router.post('/match/classify', operation(classify), (req, res) => {
    const { value } = readBody(classify.body, req);
    sendJson(res, Match.classify(value));
  });

  return router;
}

/** All the results of a batch may not fit in memory, so the limit on an answer is checked after each. */
function measuredAsTheyCome<T>(values: unknown[], answerFor: (value: unknown) => T): T[] {
  const size = new AnswerSize();
  return values.map((value) => {
    const result = answerFor(value);
    size.add(result);
    return result;
  });
}
