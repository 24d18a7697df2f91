import type { Command } from 'commander';
import { ThinrouteError } from '../errors';
import { parseJson } from '../json/parse';
import { printJson } from '../json/print';
import { type CaseList, compileCases, type CompileOptions } from '../match/cases';
import { checkCases } from '../match/check';
import { matcherOf } from '../match/matcher';
import { readRuleFile } from '../match/rule-file';
import { chunksOf, readWhole } from './files';
import { unzipped } from './gzip';
import { elementsOf } from './json-elements';
import { jsonValuesOf, type Parsed } from './json-values';
import { arrayHintFor, warnOfForeignSyntax } from './match-hints';
import { print, reportRefusal, warn } from './output';

const PRINT_AT_CHARACTERS = 65_536;

export interface MatchOptions extends CompileOptions {
  when?: string[];
  each?: true;
  filter?: true;
  all?: true;
  explain?: true;
  check?: true;
}

/** Gives what to print for one value, with its line end. */
type Answer = (value: unknown, text: string) => string;

export async function match(operands: string[], options: MatchOptions, command: Command): Promise<void> {
  const { when, syntax } = options;
  if (when === undefined && operands.length === 0)
    command.error("error: missing required argument 'rules', or --when");
  if (when === undefined && syntax !== undefined)
    command.error('error: --syntax is for --when. A rule file names its own');
  const list =
    when === undefined ? readRuleFile(await readWhole(operands[0]), operands[0]) : casesOf(when, options);
  if (options.check) {
    const warnings = checkCases(list);
    if (warnings.length > 0) process.exitCode = 1;
    return print(warnings.map((warning) => `${JSON.stringify(warning)}\n`).join(''));
  }

  const matcher = matcherOf(list);
  if (when) warnOfForeignSyntax(list);
  const hint = arrayHintFor(list, options.each);
  const answer: Answer = (value, text) => {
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
      await answerEach(options.each ? elementsOf(values) : values, answer, label);
    } catch (error) {
      // As with grep, a file that cannot be read does not stop the others.
      reportRefusal(error);
      process.exitCode = 1;
    }
  }
}

function casesOf(patterns: string[], { syntax }: MatchOptions): CaseList {
  const nameOf = (i: number) => (patterns.length === 1 ? 'the pattern' : `the pattern of case ${i}`);
  const cases = patterns.map((pattern, i) => ({ when: parseJson(pattern, nameOf(i)) }));
  return compileCases(cases, { syntax });
}

/** `label` goes before the number of a bad line. */
async function answerEach(
  batches: AsyncIterable<Iterable<Parsed>>,
  answer: Answer,
  label: string,
): Promise<void> {
  for await (const values of batches) {
    let output = '';
    for (const parsed of values) {
      try {
        if ('error' in parsed) throw parsed.error;
        output += answer(parsed.value, parsed.text);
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
