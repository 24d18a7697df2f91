import { matchingCost, sizeOf } from '../match/costs';
import { bodyOf } from '../support/body';
import { readParameters } from '../support/input';
import { type CostRule, withSmallBody } from '../support/offload';
import type { RuleSets } from './rule-folder';
import { run } from './schemas';

/** A rule file is the operator's and not the caller's, and it was measured when it was loaded. */
export function rulesCost(ruleSets: () => RuleSets): CostRule {
  return withSmallBody((req) => {
    const { name, explain } = readParameters(run.parameters, req);
    const rules = ruleSets().get(name);
    if (!rules) return 0;
    const value = sizeOf(bodyOf(req).json);
    // An expression is compiled when it is first needed, and then may read all the value's text.
    const expressions = rules.instructions * (1 / 2000 + value.characters / 300_000);
    return matchingCost(rules.size, value, explain) + expressions;
  });
}
