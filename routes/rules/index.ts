import type { OwnResource } from '../../src/service/resources/resource';
import { rulesRouter } from './router';
import { loadRuleFolder, type RuleFile, ruleSetsOf } from './rule-folder';

const NO_FILES: RuleFile[] = [];

export const rules: OwnResource<RuleFile[]> = {
  path: '/v1',
  router: (_dependencies, files) => rulesRouter(() => ruleSetsOf(files?.() ?? NO_FILES)),
  data: { setting: 'rulesDir', name: 'rule files', example: 'docs/rules', load: loadRuleFolder },
};
