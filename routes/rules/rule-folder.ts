import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { InvalidInputError } from '../../src/errors';
import { type Matcher, matcherOf } from '../../src/match/matcher';
import { readRuleFile } from '../../src/match/rule-file';
import { type Bound, prepareBound } from './bound';

/** A file as it was when it was loaded. Workers get these, so that a later change on disk cannot set them apart. */
export interface RuleFile {
  filename: string;
  bytes: Uint8Array;
}

export interface RuleSet {
  cases: number;
  matcher: Matcher;
  bound: Bound;
}

/** The loaded rule files, by name. */
export type RuleSets = ReadonlyMap<string, RuleSet>;

/** Reads the files, and throws if one of them is bad. */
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
    // Editors and Kubernetes keep files of their own under names that start with a dot.
    const filenames = readdirSync(folder).filter((name) => /^[^.].*\.json$/i.test(name));
    return filenames.sort().map((filename) => ({ filename, bytes: readFileSync(join(folder, filename)) }));
  } catch (error) {
    throw new InvalidInputError(`RULES_DIR cannot be read: ${(error as Error).message}`);
  }
}
