import { Router } from 'express';
import { ResponseSize } from '../../src/json/print';
import { type AllMatches, type CaseWarning, type FirstMatch, Match } from '../../src/match';
import { readBody } from '../../src/service/input/validation';
import { bodyCost, offload } from '../../src/service/operations/offload';
import { operation } from '../../src/service/operations/operation';
import { sendJson } from '../../src/service/output/send';
import { checkCost, matchCost } from './costs';
import { check, classify, match } from './schemas';

export function matchRouter(): Router {
  const router = Router();

  router.post('/match', operation(match), offload(matchCost), (req, res) => {
    const { cases, syntax, value, values, mode, explain } = readBody(match.body, req);
    const matcher = Match.compile(cases, { syntax });
    const resultFor = (each: unknown) => matcher[mode](each, { explain });
    sendJson(res, values ? matchBatch(values, resultFor) : resultFor(value));
  });

  router.post('/match/check', operation(check), offload(checkCost), (req, res) => {
    const { cases, syntax } = readBody(check.body, req);
    sendJson(res, Match.check(cases, { syntax }));
  });

  router.post('/match/classify', operation(classify), offload(bodyCost), (req, res) => {
    const { value } = readBody(classify.body, req);
    sendJson(res, Match.classify(value));
  });

  return router;
}

/** A batch's results might not all fit in memory, so the response size limit is checked after each one. */
function matchBatch(values: unknown[], resultFor: (value: unknown) => FirstMatch | AllMatches) {
  const size = new ResponseSize();
  // The warnings depend only on the cases, so the response lists them once.
  let shared: CaseWarning[] | undefined;
  const results = values.map((value) => {
    const { warnings, ...result } = resultFor(value);
    shared = warnings;
    size.add(result);
    return result;
  });
  return { results, warnings: shared };
}
