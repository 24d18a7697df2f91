import type { Resource } from '../../src/service/resources/resource';
import { rulesRouter } from './router';
import { loadRuleFolder, type RuleFile, ruleSetsOf } from './rule-folder';

const NO_FILES: RuleFile[] = [];

export const rules: Resource<'rulesDir', RuleFile[]> = {
  path: '/v1',
  router: (files) => rulesRouter(() => ruleSetsOf(files() ?? NO_FILES)),
  data: { setting: 'rulesDir', name: 'rule files', example: 'docs/rules', load: loadRuleFolder },
};
