/* eslint-disable @typescript-eslint/no-require-imports -- scripts run `ini get` in loops, so each subcommand loads only what it needs */
import { Command, InvalidArgumentError, Option, type ParseOptionsResult } from 'commander';
import { existsSync } from 'node:fs';
import { DIALECT_CHOICES, DUPLICATE_POLICIES, REPEAT_POLICIES } from '../../ini/format';
import type { ParseOptions } from '../../ini/types';
import type { SubcommandOptions } from './subcommands';

/** Only two dashes start an option here, so that a value such as -1 or -Xmx2g needs no escape. */
class Subcommand extends Command {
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
    return new Subcommand(name);
  }

  /** A subcommand's name with nothing after it is taken as a file name, if that file exists. */
  override parseOptions(words: string[]): ParseOptionsResult {
    const { operands, unknown } = super.parseOptions(words);
    const isSubcommand = this.commands.some((subcommand) => subcommand.name() === operands[0]);
    const isFile = isSubcommand && operands.length === 1 && unknown.length === 0 && existsSync(operands[0]);
    return isFile ? { operands: [`./${operands[0]}`], unknown } : { operands, unknown };
  }
}

function addCondition(text: string, earlier: [string, string][] = []): [string, string][] {
  const [key, value] = text.split(/=([^]*)/);
  if (value === undefined) throw new InvalidArgumentError('It takes KEY=VALUE.');
  return [...earlier, [key, value]];
}

const encoding = () => new Option('--encoding <name>', 'the encoding of a file that has no byte-order mark');
const inlineComments = () => new Option('--inline-comments', 'cut values at a ; or # that follows a space');
const where = () =>
  new Option('--where <key=value>', 'select the blocks of a repeated section that have this value').argParser(
    addCondition,
  );
const valueOptions = () => [
  new Option('--raw', 'write the value as it is, with no quoting'),
  new Option('--bare', 'write the key alone, with no value'),
];
const outputOptions = () => [
  new Option('--dry-run', 'print the result without changing the file'),
  new Option('--diff', 'print what changed, as a unified diff'),
];

function addSubcommand(
  ini: Command,
  name: string,
  operands: string,
  description: string,
  options: Option[],
): void {
  const subcommand = ini.command(`${name} ${operands}`).description(description);
  subcommand.option('--dialect <name>', `${DIALECT_CHOICES.join(', ')} (auto unless given)`);
  for (const option of [encoding(), inlineComments(), ...options]) subcommand.addOption(option);
  subcommand.showHelpAfterError(
    `usage: thinroute ini ${name} ${subcommand.usage()}\nPut -- before a value that starts with two dashes.`,
  );
  subcommand.action(() => {
    const given = subcommand.opts<SubcommandOptions>();
    const hasValue = subcommand.args.length === 4;
    if ((name === 'set' || name === 'add') && hasValue === Boolean(given.bare))
      subcommand.error('error: give either a value or --bare');
    if (name === 'merge' && subcommand.args.every((file) => file === '-'))
      subcommand.error('error: only one of the file and the source can be -');
    const { runSubcommand } = require('./subcommands') as typeof import('./subcommands');
    return runSubcommand(name, subcommand.args, given);
  });
}

export function addIniCommand(program: Command): void {
  const ini = new IniCommand('ini').copyInheritedSettings(program);
  program.addCommand(ini);
  ini
    .description('print an INI file as JSON, or read and change single keys')
    .argument('<file>', 'the INI file, or - for standard input')
    .option('--dialect <name>', `${DIALECT_CHOICES.join(', ')} (default unless given)`)
    .addOption(encoding())
    .option('--duplicates <policy>', DUPLICATE_POLICIES.join(', '))
    .option('--repeated-sections <policy>', REPEAT_POLICIES.join(', '))
    .addOption(inlineComments())
    .option('--types', 'convert booleans and numbers')
    .addHelpText('after', '\nUse "" as the section for the keys before the first section.')
    .action((file: string, options: ParseOptions) => {
      const { printAsJson } = require('./parse') as typeof import('./parse');
      return printAsJson(file, options);
    });

  addSubcommand(ini, 'get', '<file> <section> [key]', 'print a value, or the section as JSON', [where()]);
  addSubcommand(ini, 'list', '<file> [section]', "print the sections, or one section's keys", [where()]);
  addSubcommand(ini, 'set', '<file> <section> <key> [value]', 'set a key, in place', [
    where(),
    ...valueOptions(),
    ...outputOptions(),
  ]);
  addSubcommand(ini, 'add', '<file> <section> <key> [value]', 'add one more line for a key', [
    where(),
    ...valueOptions(),
    ...outputOptions(),
  ]);
  addSubcommand(
    ini,
    'remove',
    '<file> <section> [key] [value]',
    'remove a section, a key or one of its lines',
    [where(), ...outputOptions()],
  );
  addSubcommand(
    ini,
    'merge',
    '<file> <source>',
    'copy every key of the source into the file',
    outputOptions(),
  );
}
