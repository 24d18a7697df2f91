import { resourceMounts } from '../../src/service/resources/mounts';
import { RESOURCES } from '../../routes/resources';
import { ruleSetsOf } from '../../routes/rules/rule-folder';
import { endpointsOf } from '../../src/service/operations/endpoints';

/* All that the search for stalls imports from the service. */

export { ThinrouteError } from '../../src/errors';
export { DIALECT_NAMES } from '../../src/ini/format';

export const RULES_NAME = 'generated';

let ruleFiles = [];

export const endpoints = endpointsOf(resourceMounts(RESOURCES, {}, () => ({ rulesDir: ruleFiles })));

/** Gives the routes a rule file that no request has used yet. Throws if the file is invalid. */
export function loadRuleFile(json) {
  const files = [{ filename: `${RULES_NAME}.json`, bytes: Buffer.from(json) }];
  ruleSetsOf(files);
  ruleFiles = files;
}

export function costRuleOf({ route }) {
  return route.stack.find(({ handle }) => handle.costOf)?.handle.costOf ?? (() => 0);
}

export function actionOf({ route }) {
  return route.stack.at(-1).handle;
}
