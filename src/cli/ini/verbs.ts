/* eslint-disable @typescript-eslint/no-require-imports -- `get` starts faster without the code for writing */
import { resolve } from 'node:path';
import { InvalidInputError, quote, ThinrouteError } from '../../errors';
import { BlockIndex } from '../../ini/read/block-index';
import { readSource } from '../../ini/read/decode';
import { lookUp } from '../../ini/read/look-up';
import { checkedOutline } from '../../ini/read/outline';
import type { Report } from '../../ini/read/report';
import { sectionsOf } from '../../ini/read/settings';
import { formatFor } from '../../ini/format';
import type { Assignment, EditOptions, IniValue, Removal } from '../../ini/types';
import { readWhole } from '../files';
import { exitWhenOutputCloses, print } from '../output';
import { readArguments } from './arguments';
import { INI_VERBS_HELP } from './help';
import { rethrowWithFlags, warnOfVerbLine } from './messages';

export function runIniVerb(verb: string, words: string[]): Promise<void> {
  exitWhenOutputCloses();
  if (words[0] === '--help' || words[0] === '-h') return print(INI_VERBS_HELP.trimStart());
  return run(verb, words).catch(rethrowWithFlags);
}

async function run(verb: string, words: string[]): Promise<void> {
  const { operands, where, switches, ...given } = readArguments(verb, words);
  const [file, section, key, value] = operands;
  const options = { ...given, filename: resolve(file) };
  const target = {
    section: section || undefined,
    key,
    where: where.length > 0 ? Object.fromEntries(where) : undefined,
  };
  if (verb === 'get') return get(await readText(file, options), target, options);
  if (verb === 'list')
    return list(await readText(file, options), operands.length > 1 ? target : undefined, options);

  const line = { ...target, value: switches.has('--bare') ? null : value, raw: switches.has('--raw') };
  const changes = verb === 'merge' ? { set: await settingsIn(operands[1], options) } : { [verb]: [line] };
  const { change } = require('./change') as typeof import('./change');
  await change(
    file,
    { ...options, ...changes },
    { isDryRun: switches.has('--dry-run'), showsDiff: switches.has('--diff') },
  );
}

async function readText(file: string, { encoding }: EditOptions, label?: string): Promise<string> {
  const { text, report } = readSource(await readWhole(file), encoding);
  printWarnings(report, label);
  return text;
}

function printWarnings(report: Report, label?: string, keeps: (code: string) => boolean = () => true): void {
  for (const warning of report.listWarnings().warnings)
    if (keeps(warning.code)) warnOfVerbLine(warning, label);
}

async function get(text: string, target: Removal, options: EditOptions): Promise<void> {
  const { value, report } = lookUp(text, target, formatFor(options));
  printWarnings(report);
  if (value === undefined) throw notThere(target.key ?? target.section);
  await print([value].flat().map(lineOf).join(''));
}

async function list(text: string, target: Removal | undefined, options: EditOptions): Promise<void> {
  const format = formatFor(options);
  const { blocks, report } = checkedOutline(text, format);
  if (!target) {
    printWarnings(report, undefined, (code) => code === 'header_in_value' || code === 'include_not_followed');
    return print(
      sectionsOf(text, blocks, format)
        .slice(1)
        .map(({ name }) => lineOf(name!))
        .join(''),
    );
  }
  const { section, where } = target;
  printWarnings(lookUp(text, target, format).report, undefined, (code) => !/comment|quotes/.test(code));
  const index = new BlockIndex(blocks, format.dialect);
  const [found] = sectionsOf(
    text,
    where ? index.blocksWhere(section, where, '/where') : index.blocksOf(section),
    format,
  );
  if (!found) throw notThere(section);
  await print(found.settings.map(({ key }) => lineOf(key)).join(''));
}

/** What `merge` sets. The options are those of the file that it changes. */
async function settingsIn(source: string, options: EditOptions): Promise<Assignment[]> {
  const format = formatFor(options);
  try {
    const text = await readText(source, options, 'SOURCE');
    const { blocks, report } = checkedOutline(text, format);
    // Values are copied as they are written, so how their quotes read does not matter.
    printWarnings(report, 'SOURCE', (code) => code !== 'quotes_removed');
    return sectionsOf(text, blocks, format).flatMap(({ settings }) => settings);
  } catch (error) {
    if (error instanceof ThinrouteError) error.message = `SOURCE: ${error.message}`;
    throw error;
  }
}

function notThere(name = ''): InvalidInputError {
  return new InvalidInputError(`${quote(name)} is not there`);
}

function lineOf(value: IniValue): string {
  return `${typeof value === 'object' && value ? JSON.stringify(value, null, 2) : (value ?? '')}\n`;
}
