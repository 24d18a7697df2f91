import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { InvalidInputError } from '../../src/errors';
import { type Matcher, matcherOf } from '../../src/match/matcher';
import { readRuleFile } from '../../src/match/rule-file';
import { type CostBound, prepareBound } from './bound';

/** A snapshot of a file. Workers receive the same snapshots, so a later change on disk cannot put them out of sync. */
export interface RuleFile {
  filename: string;
  bytes: Uint8Array;
}

export interface RuleSet {
  cases: number;
  matcher: Matcher;
  bound: CostBound;
}

/** The loaded rule files, by name. */
export type RuleSets = ReadonlyMap<string, RuleSet>;

/** Reads the files, and throws if one of them is invalid. */
export function loadRuleFolder(folder: string): RuleFile[] {
  const files = readFolder(folder);
  ruleSetsOf(files);
  return files;
}

const compiled = new WeakMap<RuleFile[], RuleSets>();

/** Each process compiles a list of files once. */
export function ruleSetsOf(files: RuleFile[]): RuleSets {
  if (!compiled.has(files)) compiled.set(files, new Map(files.map(compile)));
  return compiled.get(files)!;
}

function compile({ filename, bytes }: RuleFile): [name: string, ruleSet: RuleSet] {
  const list = readRuleFile(bytes, filename);
  const ruleSet = {
    cases: list.cases.length,
    matcher: matcherOf(list),
    bound: prepareBound(list),
  };
  return [filename.slice(0, -'.json'.length), ruleSet];
}

function readFolder(folder: string): RuleFile[] {
  try {
    // Dotfiles are skipped, because editors and Kubernetes put their own in the folder.
    const filenames = readdirSync(folder).filter((name) => /^[^.].*\.json$/i.test(name));
    return filenames.sort().map((filename) => ({ filename, bytes: readFileSync(join(folder, filename)) }));
  } catch (error) {
    throw new InvalidInputError(`RULES_DIR cannot be read: ${(error as Error).message}`);
  }
}
