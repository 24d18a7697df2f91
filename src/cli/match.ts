import { ThinrouteError } from '../errors';
import { printJson } from '../json/print';
import { checkCases } from '../match/check';
import { matcherOf } from '../match/matcher';
import { readRuleFile } from '../match/rule-file';
import { chunksOf, readWhole } from './files';
import { jsonValuesOf } from './json-values';
import { print, warn } from './output';

const PRINT_AT_CHARACTERS = 65_536;

export async function match(
  rules: string,
  file = '-',
  options: { all?: true; explain?: true; check?: true },
): Promise<void> {
  const list = readRuleFile(await readWhole(rules), rules);
  if (options.check) {
    const warnings = checkCases(list);
    process.exitCode = Number(warnings.length > 0);
    return print(warnings.map((warning) => `${JSON.stringify(warning)}\n`).join(''));
  }

  const run = matcherOf(list)[options.all ? 'all' : 'first'];
  for await (const values of jsonValuesOf(chunksOf(file))) {
    let output = '';
    for (const parsed of values) {
      try {
        if ('error' in parsed) throw parsed.error;
        output += `${printJson(run(parsed.value, options))}\n`;
      } catch (error) {
        if (!(error instanceof ThinrouteError)) throw error;
        warn(`line ${parsed.line}: ${error.message}`);
        process.exitCode = 1;
      }
      if (output.length < PRINT_AT_CHARACTERS) continue;
      await print(output);
      output = '';
    }
    await print(output);
  }
}
