import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { sizeOf } from '../../routes/match/costs';
import type { RuleSets } from '../../routes/rules/rule-sets';
import { InvalidInputError } from '../errors';
import { matcherOf } from '../match/matcher';
import { readRuleFile } from '../match/rule-file';

/** A file as it was when it was loaded. Workers get these, so that a later change on disk cannot set them apart. */
export interface RuleFile {
  filename: string;
  base64: string;
}

export function readRuleFolder(folder: string | undefined): RuleFile[] {
  if (folder === undefined) return [];
  try {
    // Editors and Kubernetes keep files of their own under names that start with a dot.
    const filenames = readdirSync(folder).filter((name) => /^[^.].*\.json$/i.test(name));
    return filenames
      .sort()
      .map((filename) => ({ filename, base64: readFileSync(join(folder, filename), 'base64') }));
  } catch (error) {
    throw new InvalidInputError(`RULES_DIR cannot be read: ${(error as Error).message}`);
  }
}

export function ruleSetsOf(files: RuleFile[]): RuleSets {
  return new Map(
    files.map(({ filename, base64 }) => {
      const list = readRuleFile(Buffer.from(base64, 'base64'), filename);
      const ruleSet = { cases: list.cases.length, matcher: matcherOf(list), size: sizeOf(list.sources) };
      return [filename.slice(0, -'.json'.length), ruleSet];
    }),
  );
}
