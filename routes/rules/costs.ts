import { bodyOf } from '../support/body';
import { readParameters } from '../support/input';
import { type CostRule, shortJobCost, withSmallBody } from '../support/offload';
import type { RuleSets } from './rule-folder';
import { run } from './schemas';

export function rulesCost(ruleSets: () => RuleSets): CostRule {
  return withSmallBody((req) => {
    const { name, explain } = readParameters(run.parameters, req);
    const rules = ruleSets().get(name);
    return rules ? shortJobCost(rules.bound(bodyOf(req).json, explain)) : 0;
  });
}
