import { ThinrouteError } from '../../errors';
import type { IniWarning } from '../../ini';
import { warn } from '../output';

/** The library's messages mention its options. This maps each option to its command-line flag. */
const FLAGS: [option: RegExp, flag: string][] = [
  [/\b(dialect|encoding)=/g, '--$1 '],
  [/\binlineComments=true/g, '--inline-comments'],
  [/\brepeatedSections=/g, '--repeated-sections '],
  [/\braw=true/g, '--raw'],
  [/\bwhere=\{KEY: VALUE\}/g, '--where KEY=VALUE'],
  [/: filename=php\.ini makes the edit change it/g, ', so name that section'],
];

function withFlags(message: string): string {
  return FLAGS.reduce((text, [option, flag]) => text.replace(option, flag), message);
}

export function printWarning({ line, code, message }: IniWarning, file?: string): void {
  warn(`warning: ${file ? `${file}, ` : ''}line ${line}: ${withFlags(message)} (${code})`);
}

/** Prints a warning without its advice on `repeatedSections`, which `get`, `set` and the other subcommands do not take. */
export function printSubcommandWarning(warning: IniWarning, file?: string): void {
  const message = warning.message.replace(
    /repeatedSections=.*/,
    file ? 'Its blocks are not told apart' : '--where KEY=VALUE picks one',
  );
  printWarning({ ...warning, message }, file);
}

export function rethrowWithFlags(error: unknown): never {
  if (error instanceof ThinrouteError) {
    error.message = withFlags(error.message);
    for (const issue of error.errors) issue.message = withFlags(issue.message);
  }
  throw error;
}
