import { matchingCost, sizeOf } from '../match/costs';
import { bodyOf } from '../support/body';
import { readParameters } from '../support/input';
import { type CostRule, withSmallBody } from '../support/offload';
import type { RuleSets } from './rule-sets';
import { run } from './schemas';

export function rulesCost(ruleSets: RuleSets): CostRule {
  return withSmallBody((req) => {
    const { name, explain } = readParameters(run.parameters, req);
    const rules = ruleSets.get(name);
    return rules ? matchingCost(rules.size, sizeOf(bodyOf(req).json), explain) : 0;
  });
}
