/* eslint-disable @typescript-eslint/no-require-imports -- scripts run `ini get` in loops, so each action loads only what it needs */
import { Command, InvalidArgumentError, Option, type ParseOptionsResult } from 'commander';
import { existsSync } from 'node:fs';
import { DIALECT_CHOICES, DUPLICATE_POLICIES, REPEAT_POLICIES } from '../../ini/format';
import type { ParseOptions } from '../../ini/types';
import type { VerbOptions } from './verbs';

/** Only two dashes start an option here, so that a value such as -1 or -Xmx2g needs no escape. */
class Verb extends Command {
  override parseOptions(words: string[]): ParseOptionsResult {
    const end = words.includes('--') ? words.indexOf('--') : words.length;
    const { operands, unknown } = super.parseOptions(words.slice(0, end));
    const option = words[0] === '-h' ? words[0] : unknown.find((word) => word.startsWith('--'));
    if (option) return { operands: [...operands, ...unknown], unknown: [option] };
    return { operands: [...operands, ...unknown, ...words.slice(end + 1)], unknown: [] };
  }
}

class IniCommand extends Command {
  override createCommand(name?: string): Command {
    return new Verb(name);
  }

  /** A verb with nothing after it is a file's name, if there is such a file. */
  override parseOptions(words: string[]): ParseOptionsResult {
    const { operands, unknown } = super.parseOptions(words);
    const isVerb = this.commands.some((verb) => verb.name() === operands[0]);
    const isFile = isVerb && operands.length === 1 && unknown.length === 0 && existsSync(operands[0]);
    return isFile ? { operands: [`./${operands[0]}`], unknown } : { operands, unknown };
  }
}

function addCondition(text: string, earlier: [string, string][] = []): [string, string][] {
  const [key, value] = text.split(/=([^]*)/);
  if (value === undefined) throw new InvalidArgumentError('It takes KEY=VALUE.');
  return [...earlier, [key, value]];
}

const encoding = () => new Option('--encoding <name>', 'for a file with no byte-order mark');
const inlineComments = () => new Option('--inline-comments', 'cut values at a ; or # that follows a space');
const where = () =>
  new Option('--where <key=value>', 'pick blocks of a repeated section').argParser(addCondition);
const spelling = () => [
  new Option('--raw', 'write the value as it is, with no quoting'),
  new Option('--bare', 'write the key alone, with no value'),
];
const writing = () => [
  new Option('--dry-run', 'print the result, and leave the file alone'),
  new Option('--diff', 'print what changed, as a unified diff'),
];

function addVerb(ini: Command, name: string, operands: string, description: string, options: Option[]): void {
  const verb = ini.command(`${name} ${operands}`).description(description);
  verb.option('--dialect <name>', `${DIALECT_CHOICES.join(', ')} (auto unless given)`);
  for (const option of [encoding(), inlineComments(), ...options]) verb.addOption(option);
  verb.showHelpAfterError(
    `usage: thinroute ini ${name} ${verb.usage()}\nPut -- before a value that starts with two dashes.`,
  );
  verb.action(() => {
    const given = verb.opts<VerbOptions>();
    const hasValue = verb.args.length === 4;
    if ((name === 'set' || name === 'add') && hasValue === Boolean(given.bare))
      verb.error('error: give either a value or --bare');
    if (name === 'merge' && verb.args.every((file) => file === '-'))
      verb.error('error: only one of the file and the source can be -');
    const { runIniVerb } = require('./verbs') as typeof import('./verbs');
    return runIniVerb(name, verb.args, given);
  });
}

export function addIniCommand(program: Command): void {
  const ini = new IniCommand('ini').copyInheritedSettings(program);
  program.addCommand(ini);
  ini
    .description('print an INI file as JSON, or read and change single keys')
    .argument('<file>', '- is standard input')
    .option('--dialect <name>', `${DIALECT_CHOICES.join(', ')} (default unless given)`)
    .addOption(encoding())
    .option('--duplicates <policy>', DUPLICATE_POLICIES.join(', '))
    .option('--repeated-sections <policy>', REPEAT_POLICIES.join(', '))
    .addOption(inlineComments())
    .option('--types', 'convert booleans and numbers')
    .addHelpText('after', '\nAn empty section is the top level.')
    .action((file: string, options: ParseOptions) => {
      const { printAsJson } = require('./parse') as typeof import('./parse');
      return printAsJson(file, options);
    });

  addVerb(ini, 'get', '<file> <section> [key]', 'print a value, or the section as JSON', [where()]);
  addVerb(ini, 'list', '<file> [section]', "print the sections, or one section's keys", [where()]);
  addVerb(ini, 'set', '<file> <section> <key> [value]', 'set a key, in place', [
    where(),
    ...spelling(),
    ...writing(),
  ]);
  addVerb(ini, 'add', '<file> <section> <key> [value]', 'add one more line for a key', [
    where(),
    ...spelling(),
    ...writing(),
  ]);
  addVerb(ini, 'remove', '<file> <section> [key] [value]', 'remove a section, a key or one of its lines', [
    where(),
    ...writing(),
  ]);
  addVerb(ini, 'merge', '<file> <source>', 'set every key that the source has', writing());
}
