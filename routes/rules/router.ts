import { Router } from 'express';
import { quote, ThinrouteError } from '../../src/errors';
import { bodyOf } from '../../src/service/input/body';
import { readExactBody, readParameters } from '../../src/service/input/validation';
import { offload } from '../../src/service/operations/offload';
import { operation } from '../../src/service/operations/operation';
import { sendJson } from '../../src/service/output/send';
import { rulesCost } from './costs';
import type { RuleSets } from './rule-folder';
import { list, run } from './schemas';

export function rulesRouter(ruleSets: () => RuleSets): Router {
  const router = Router();

  router.get('/rules', operation(list), (req, res) => {
    readParameters(list.parameters, req);
    res.json({ rules: Array.from(ruleSets(), ([name, { cases }]) => ({ name, cases })) });
  });

  router.post('/rules/:name', operation(run), offload(rulesCost(ruleSets)), (req, res) => {
    const { name, mode, explain } = readParameters(run.parameters, req);
    const rules = ruleSets().get(name);
    if (!rules)
      throw new ThinrouteError('not_found', `there are no rules named ${quote(name)}: /v1/rules lists them`);
    const value = readExactBody(run.body, bodyOf(req));
    sendJson(res, rules.matcher[mode](value, { explain }));
  });

  return router;
}
