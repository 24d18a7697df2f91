import { Router } from 'express';
import { quote, ThinrouteError } from '../../src/errors';
import type { Matcher } from '../../src/match';
import { bodyOf, sendJson } from '../support/body';
import { checkBody, readParameters } from '../support/input';
import { operation } from '../support/operation';
import { list, run } from './schemas';

/** The loaded rule files, by name. */
export type RuleSets = ReadonlyMap<string, { readonly cases: number; readonly matcher: Matcher }>;

export function rulesRouter(ruleSets: RuleSets): Router {
  const router = Router();

  router.get('/rules', operation(list), (req, res) => {
    readParameters(list.parameters, req);
    res.json({ rules: Array.from(ruleSets, ([name, { cases }]) => ({ name, cases })) });
  });

  router.post('/rules/:name', operation(run), (req, res) => {
    const { name, mode, explain } = readParameters(run.parameters, req);
    const rules = ruleSets.get(name);
    if (!rules)
      throw new ThinrouteError('not_found', `there are no rules named ${quote(name)}: /v1/rules lists them`);
    sendJson(res, rules.matcher[mode](checkBody(run.body, bodyOf(req)), { explain }));
  });

  return router;
}
