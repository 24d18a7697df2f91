import { resolve } from 'node:path';
import { InvalidInputError, quote } from '../errors';
import { readSource } from '../ini/read/decode';
import { lookUp } from '../ini/read/look-up';
import { syntaxFor } from '../ini/syntax';
import type { EditOptions, IniValue, Removal } from '../ini/types';
import { readWhole } from './files';
import { INI_VERBS_HELP } from './ini-help';
import { exitWhenOutputCloses, print, USAGE_ERROR, warn, warnOfLine } from './output';

/** The least and the most operands of each verb. */
const OPERANDS: Record<string, [number, number]> = { get: [2, 3], set: [4, 4], add: [4, 4], remove: [2, 4] };

interface Arguments extends Pick<EditOptions, 'dialect' | 'encoding' | 'inlineComments'> {
  operands: string[];
  where: [string, string][];
  isDryRun?: boolean;
}

export async function runIniVerb(verb: string, words: string[]): Promise<void> {
  exitWhenOutputCloses();
  if (words[0] === '--help' || words[0] === '-h') return print(INI_VERBS_HELP.trimStart());
  const { operands, where, isDryRun, ...given } = readArguments(verb, words);
  const [file, section, key, value] = operands;
  const options = { ...given, filename: resolve(file) };
  const target = {
    section: section || undefined,
    key,
    value,
    where: where.length > 0 ? Object.fromEntries(where) : undefined,
  };
  if (verb === 'get') return get(await readWhole(file), target, options);
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- `get` starts faster without it
  const { change } = require('./ini-change') as typeof import('./ini-change');
  await change(file, { ...options, [verb]: [target] }, isDryRun);
}

async function get(bytes: Uint8Array, target: Removal, options: EditOptions): Promise<void> {
  const source = readSource(bytes, options.encoding);
  const found = lookUp(source, target, syntaxFor(options));
  const { warnings } = source.report.listWarnings();
  warnings.filter(({ code }) => !(target.where && code === 'section_repeated')).forEach(warnOfLine);
  if (found === undefined)
    throw new InvalidInputError(`${quote(target.key ?? target.section ?? '')} is not there`);
  await print([found].flat().map(lineOf).join(''));
}

function lineOf(value: IniValue): string {
  return `${typeof value === 'object' && value ? JSON.stringify(value, null, 2) : (value ?? '')}\n`;
}

/** Only `--` starts an option, so a value such as -1 or -Xmx2g needs no escape. */
function readArguments(verb: string, words: string[]): Arguments {
  const read: Arguments = { operands: [], where: [] };
  for (let word; (word = words.shift()) !== undefined;) {
    const [name, attached] = word.split(/=([^]*)/);
    const value = () => attached ?? words.shift() ?? misused(`${name} needs a value`);
    if (word === '--') read.operands.push(...words.splice(0));
    else if (!word.startsWith('--')) read.operands.push(word);
    else if (name === '--dialect') read.dialect = value() as Arguments['dialect'];
    else if (name === '--encoding') read.encoding = value();
    else if (word === '--inline-comments') read.inlineComments = true;
    else if (word === '--dry-run' && verb !== 'get') read.isDryRun = true;
    else if (name === '--where') {
      const [key, wanted] = value().split(/=([^]*)/);
      read.where.push([key, wanted ?? misused('--where takes KEY=VALUE')]);
    } else misused(`unknown option ${quote(name)}. Put -- before a value that starts with two dashes`);
  }
  const [least, most] = OPERANDS[verb];
  if (read.operands.length < least || read.operands.length > most)
    misused(`usage: ${new RegExp(`thinroute ini ${verb}.*?(?=  )`).exec(INI_VERBS_HELP)![0]}`);
  return read;
}

function misused(message: string): never {
  warn(message);
  process.exit(USAGE_ERROR);
}
