import type { Command } from 'commander';
import { ThinrouteError } from '../errors';
import { parseJson } from '../json/parse';
import { printJson } from '../json/print';
import { type CaseList, compileCases, type CompileOptions } from '../match/cases';
import { checkCases } from '../match/check';
import { matcherOf } from '../match/matcher';
import { readRuleFile } from '../match/rule-file';
import { chunksOf, readFileOrStdin } from './files';
import { unzipped } from './gzip';
import { elementsOf } from './json-elements';
import { jsonValuesOf, type Parsed } from './json-values';
import { arrayHintFor, warnOfForeignSyntax } from './match-hints';
import { print, reportUserError, warn } from './output';

const PRINT_AT_CHARACTERS = 65_536;

export interface MatchFlags extends CompileOptions {
  when?: string[];
  each?: true;
  filter?: true;
  all?: true;
  explain?: true;
  check?: true;
}

/** Returns the output for one value, including its newline. */
type OutputFor = (value: unknown, text: string) => string;

export async function runMatch(operands: string[], options: MatchFlags, command: Command): Promise<void> {
  const { when, syntax } = options;
  if (when === undefined && operands.length === 0)
    command.error("error: missing required argument 'rules', or --when");
  if (when === undefined && syntax !== undefined)
    command.error('error: --syntax is for --when. A rule file names its own');
  const list =
    when === undefined
      ? readRuleFile(await readFileOrStdin(operands[0]), operands[0])
      : casesOf(when, options);
  if (options.check) {
    const warnings = checkCases(list);
    if (warnings.length > 0) process.exitCode = 1;
    return print(warnings.map((warning) => `${JSON.stringify(warning)}\n`).join(''));
  }

  const matcher = matcherOf(list);
  if (when) warnOfForeignSyntax(list);
  const hint = arrayHintFor(list, options.each);
  const outputFor: OutputFor = (value, text) => {
    hint(value);
    if (options.filter) return matcher.first(value).matched ? `${text}\n` : '';
    const result = options.all ? matcher.all(value, options) : matcher.first(value, options);
    return `${printJson(result)}\n`;
  };
  const files = operands.slice(when === undefined ? 1 : 0);
  for (const file of files.length > 0 ? files : ['-']) {
    const values = jsonValuesOf(unzipped(chunksOf(file), file));
    const label = files.length > 1 ? `${JSON.stringify(file)}, ` : '';
    try {
      await printResults(options.each ? elementsOf(values) : values, outputFor, label);
    } catch (error) {
      // As with grep, a file that cannot be read does not stop the others.
      reportUserError(error);
      process.exitCode = 1;
    }
  }
}

function casesOf(patterns: string[], { syntax }: MatchFlags): CaseList {
  const nameOf = (i: number) => (patterns.length === 1 ? 'the pattern' : `the pattern of case ${i}`);
  const cases = patterns.map((pattern, i) => ({ when: parseJson(pattern, nameOf(i)) }));
  return compileCases(cases, { syntax });
}

/** `label` is printed before the line number in an error message. */
async function printResults(
  batches: AsyncIterable<Iterable<Parsed>>,
  outputFor: OutputFor,
  label: string,
): Promise<void> {
  for await (const values of batches) {
    let output = '';
    for (const parsed of values) {
      try {
        if ('error' in parsed) throw parsed.error;
        output += outputFor(parsed.value, parsed.text);
      } catch (error) {
        if (!(error instanceof ThinrouteError)) throw error;
        warn(`${label}line ${parsed.line}: ${error.message}`);
        process.exitCode = 1;
      }
      if (output.length < PRINT_AT_CHARACTERS) continue;
      await print(output);
      output = '';
    }
    if (output !== '') await print(output);
  }
}
