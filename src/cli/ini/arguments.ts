import { quote } from '../../errors';
import type { EditOptions } from '../../ini/types';
import { USAGE_ERROR, warn } from '../output';
import { INI_VERBS_HELP } from './help';

const WRITING = ['--dry-run', '--diff'];

/** The least and the most operands of each verb, and the options that not all verbs have. */
const VERBS: Record<string, { operands: [number, number]; options: string[] }> = {
  get: { operands: [2, 3], options: ['--where'] },
  list: { operands: [1, 2], options: ['--where'] },
  set: { operands: [4, 4], options: ['--where', '--raw', '--bare', ...WRITING] },
  add: { operands: [4, 4], options: ['--where', '--raw', '--bare', ...WRITING] },
  remove: { operands: [2, 4], options: ['--where', ...WRITING] },
  merge: { operands: [2, 2], options: WRITING },
};

export interface Arguments extends Pick<EditOptions, 'dialect' | 'encoding' | 'inlineComments'> {
  operands: string[];
  where: [string, string][];
  /** The options that take no value, such as `--raw`. */
  switches: Set<string>;
}

/** Only `--` starts an option, so a value such as -1 or -Xmx2g needs no escape. */
export function readArguments(verb: string, words: string[]): Arguments {
  const { operands, options } = VERBS[verb];
  const read: Arguments = { operands: [], where: [], switches: new Set() };
  for (let word; (word = words.shift()) !== undefined;) {
    const [name, attached] = word.split(/=([^]*)/);
    const value = () => attached ?? words.shift() ?? misused(`${name} needs a value`);
    if (word === '--') read.operands.push(...words.splice(0));
    else if (!word.startsWith('--')) read.operands.push(word);
    else if (name === '--dialect') read.dialect = value() as Arguments['dialect'];
    else if (name === '--encoding') read.encoding = value();
    else if (word === '--inline-comments') read.inlineComments = true;
    else if (name === '--where' && options.includes(name)) {
      const [key, wanted] = value().split(/=([^]*)/);
      read.where.push([key, wanted ?? misused('--where takes KEY=VALUE')]);
    } else if (options.includes(word)) read.switches.add(word);
    else misused(`unknown option ${quote(name)}. Put -- before a value that starts with two dashes`);
  }
  const { length } = read.operands;
  if (read.switches.has('--bare')) {
    if (length !== 3) misused(`usage: thinroute ini ${verb} --bare FILE SECTION KEY`);
  } else if (length < operands[0] || length > operands[1])
    misused(`usage: ${new RegExp(`thinroute ini ${verb}.*?(?=  )`).exec(INI_VERBS_HELP)![0]}`);
  if (verb === 'merge' && read.operands.every((file) => file === '-'))
    misused('only one of FILE and SOURCE can be -');
  return read;
}

function misused(message: string): never {
  warn(message);
  process.exit(USAGE_ERROR);
}
