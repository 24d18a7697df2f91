import { InvalidInputError } from '../errors';
import type { Dialect } from './dialects/interface';
import { DIALECTS } from './dialects';
import { dialectByFilename, hasAlwaysBeenKnown } from './dialects/by-filename';
import { variantFor } from './dialects/variants';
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

const RULE_OPTIONS = ['duplicates', 'repeatedSections', 'inlineComments', 'types'] as const;

export function dialectFor(given: ParseOptions): DialectName {
  const choice = choose('dialect', given.dialect ?? 'auto', DIALECT_CHOICES);
  if (choice !== 'auto') return choice;
  const owner = dialectByFilename(given.filename);
  // Earlier releases read some of these file names with `default`, which takes every option. For backward
  // compatibility, an option that the file's dialect lacks selects `default`.
  const keepsDefault =
    unsupportedOption(DIALECTS[owner], given) !== undefined && !hasAlwaysBeenKnown(given.filename);
  return keepsDefault ? 'default' : owner;
}

function unsupportedOption({ options }: Dialect, given: ParseOptions): string | undefined {
  return RULE_OPTIONS.find((option) => given[option] && !options.includes(option));
}

export function formatFor(given: ParseOptions): Format {
  const name = dialectFor(given);
  const repeatedSections =
    given.repeatedSections && choose('repeatedSections', given.repeatedSections, REPEAT_POLICIES);
  const duplicates = given.duplicates && choose('duplicates', given.duplicates, DUPLICATE_POLICIES);
  const options = { duplicates, repeatedSections, inlineComments: given.inlineComments, types: given.types };
  const { filename } = given;
  const dialect = variantFor(name, filename) ?? DIALECTS[name];
  const unsupported = unsupportedOption(dialect, given);
  if (unsupported)
    throw new InvalidInputError(
      `the ${name} dialect has fixed rules and does not take the option ${unsupported}`,
    );
  return { name, dialect, options, filename };
}

function choose<T extends string>(option: string, given: string, choices: readonly T[]): T {
  const choice = choices.find((name) => name === String(given).toLowerCase());
  if (!choice) throw new InvalidInputError(`${option} must be one of ${choices.join(', ')}`);
  return choice;
}
