import { InvalidInputError } from '../errors';
import type { Dialect } from './dialects/interface';
import { DIALECTS } from './dialects';
import { dialectByFilename, isPhpsOwn } from './dialects/by-filename';
import { phpIniDialect } from './dialects/php';
import type { DialectName, ParseOptions } from './types';

export const DIALECT_NAMES = Object.keys(DIALECTS) as DialectName[];
export const DIALECT_CHOICES = [...DIALECT_NAMES, 'auto'] as const;
export const REPEAT_POLICIES = ['merge', 'array'] as const;
export const DUPLICATE_POLICIES = ['array', 'last', 'first', 'error'] as const;

/** A dialect with the options that it is read under. */
export interface Format {
  name: DialectName;
  dialect: Dialect;
  options: ParseOptions;
  filename?: string;
}

export function dialectFor({
  dialect = 'auto',
  filename,
}: Pick<ParseOptions, 'dialect' | 'filename'>): DialectName {
  const choice = choose('dialect', dialect ?? 'auto', DIALECT_CHOICES);
  return choice === 'auto' ? dialectByFilename(filename) : choice;
}

export function formatFor(given: ParseOptions): Format {
  const name = dialectFor(given);
  const repeatedSections =
    given.repeatedSections && choose('repeatedSections', given.repeatedSections, REPEAT_POLICIES);
  const duplicates = given.duplicates && choose('duplicates', given.duplicates, DUPLICATE_POLICIES);
  const options = { duplicates, repeatedSections, inlineComments: given.inlineComments, types: given.types };
  const { filename } = given;
  const dialect = name === 'php' && isPhpsOwn(filename) ? phpIniDialect : DIALECTS[name];
  for (const option of Object.keys(options) as (keyof typeof options)[]) {
    if (options[option] && !dialect.options.includes(option)) {
      throw new InvalidInputError(
        `the ${name} dialect has fixed rules and does not take the option ${option}`,
      );
    }
  }
  return { name, dialect, options, filename };
}

function choose<T extends string>(option: string, given: string, choices: readonly T[]): T {
  const choice = choices.find((name) => name === String(given).toLowerCase());
  if (!choice) throw new InvalidInputError(`${option} must be one of ${choices.join(', ')}`);
  return choice;
}
