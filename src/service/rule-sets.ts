import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { RuleSets } from '../../routes/rules/router';
import { InvalidInputError } from '../errors';
import { type Matcher, matcherOf } from '../match/matcher';
import { readRuleFile } from '../match/rule-file';

/** A file as it was at the start. Workers get these, so that a later change on disk cannot set them apart. */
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

/** Each file is compiled when it is first needed, or by `compileAll`. */
export function ruleSetsOf(files: RuleFile[]): RuleSets {
  return new Map(files.map((file) => [file.filename.slice(0, -'.json'.length), new RuleSet(file)]));
}

export function compileAll(ruleSets: RuleSets): RuleSets {
  for (const ruleSet of ruleSets.values()) void ruleSet.matcher;
  return ruleSets;
}

class RuleSet {
  cases = 0;
  private compiled: Matcher | undefined;

  constructor(private readonly file: RuleFile) {}

  get matcher(): Matcher {
    if (this.compiled) return this.compiled;
    const list = readRuleFile(Buffer.from(this.file.base64, 'base64'), this.file.filename);
    this.cases = list.cases.length;
    return (this.compiled = matcherOf(list));
  }
}
