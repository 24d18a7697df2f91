import { bodyOf } from '../../src/service/input/body';
import { readParameters } from '../../src/service/input/validation';
import { type CostRule, shortJobCost, withSmallBody } from '../../src/service/operations/offload';
import type { RuleSets } from './rule-folder';
import { run } from './schemas';

export function rulesCost(ruleSets: () => RuleSets): CostRule {
  return withSmallBody((req) => {
    const { name, explain } = readParameters(run.parameters, req);
    const rules = ruleSets().get(name);
    return rules ? shortJobCost(rules.bound(bodyOf(req).exactJson, explain)) : 0;
  });
}
