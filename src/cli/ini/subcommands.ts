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
import { print } from '../output';
import { rethrowWithFlags, printSubcommandWarning } from './messages';
import { readIniFile } from './read-file';

export interface SubcommandOptions extends Pick<EditOptions, 'dialect' | 'encoding' | 'inlineComments'> {
  where?: [key: string, value: string][];
  raw?: true;
  bare?: true;
  dryRun?: true;
  diff?: true;
}

export function runSubcommand(
  subcommand: string,
  operands: string[],
  options: SubcommandOptions = {},
): Promise<void> {
  return run(subcommand, operands, options).catch(rethrowWithFlags);
}

async function run(
  subcommand: string,
  operands: string[],
  { where, raw, bare, dryRun, diff, ...given }: SubcommandOptions,
): Promise<void> {
  const [file, section, key, value] = operands;
  const options = { ...given, filename: resolve(file) };
  const target = {
    section: section || undefined,
    key,
    where: where && Object.fromEntries(where),
  };
  if (subcommand === 'get' || subcommand === 'list') {
    const text = await readText(file, options);
    if (subcommand === 'get') return get(text, target, options);
    return section === undefined ? listSections(text, options) : listKeys(text, target, options);
  }

  const line = { ...target, value: bare ? null : value, raw };
  const changes =
    subcommand === 'merge' ? { set: await settingsIn(operands[1], options) } : { [subcommand]: [line] };
  const { change } = require('./change') as typeof import('./change');
  await change(file, { ...options, ...changes }, { isDryRun: dryRun === true, showsDiff: diff === true });
}

async function readText(file: string, { encoding }: EditOptions, label?: string): Promise<string> {
  const { text, report } = readSource(await readIniFile(file), encoding);
  printWarnings(report, label);
  return text;
}

function printWarnings(report: Report, label?: string, keeps: (code: string) => boolean = () => true): void {
  for (const warning of report.listWarnings().warnings)
    if (keeps(warning.code)) printSubcommandWarning(warning, label);
}

async function get(text: string, target: Removal, options: EditOptions): Promise<void> {
  const { value, report } = lookUp(text, target, formatFor(options));
  printWarnings(report);
  if (value === undefined) throw notFound(target.key ?? target.section);
  await print([value].flat().map(lineOf).join(''));
}

async function listSections(text: string, options: EditOptions): Promise<void> {
  const format = formatFor(options);
  const { blocks, report } = checkedOutline(text, format);
  printWarnings(report, undefined, (code) => code === 'header_in_value' || code === 'include_not_followed');
  // The first is the top level, which has no name.
  const named = sectionsOf(text, blocks, format).slice(1);
  await print(named.map(({ name }) => lineOf(name!)).join(''));
}

async function listKeys(text: string, target: Removal, options: EditOptions): Promise<void> {
  const { section, where } = target;
  const format = formatFor(options);
  const { report } = lookUp(text, target, format);
  printWarnings(report, undefined, (code) => !/comment|quotes/.test(code));

  const index = new BlockIndex(checkedOutline(text, format).blocks, format.dialect);
  const blocks = where ? index.blocksWhere(section, where, '/where') : index.blocksOf(section);
  const [found] = sectionsOf(text, blocks, format);
  if (!found) throw notFound(section);
  const keys = found.settings.map(({ key }) => (format.dialect.writesKeysAsGiven ? key.toLowerCase() : key));
  await print(keys.map(lineOf).join(''));
}

/** Reads the keys that `merge` sets. The source is parsed with the options of the file that is being changed. */
async function settingsIn(source: string, options: EditOptions): Promise<Assignment[]> {
  const format = formatFor(options);
  try {
    const text = await readText(source, options, 'SOURCE');
    const { blocks, report } = checkedOutline(text, format);
    // Values are copied as they are written, so a warning about their quotes does not apply.
    printWarnings(report, 'SOURCE', (code) => code !== 'quotes_removed');
    return sectionsOf(text, blocks, format).flatMap(({ settings }) => settings);
  } catch (error) {
    if (error instanceof ThinrouteError) error.message = `SOURCE: ${error.message}`;
    throw error;
  }
}

function notFound(name = ''): InvalidInputError {
  return new InvalidInputError(`${quote(name)} is not there`);
}

function lineOf(value: IniValue): string {
  if (value === null) return '\n';
  return `${typeof value === 'object' ? JSON.stringify(value, null, 2) : value}\n`;
}
